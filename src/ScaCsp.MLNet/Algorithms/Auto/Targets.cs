namespace ScaCsp.MLNet.Algorithms;

/// <summary>Labels as centred indicators, with a row for each class and a column for each trial.</summary>
internal sealed class Targets
{
    private readonly int[] _labels;
    private readonly double[] _shares;

    /// <summary>A trial whose label is −1 takes no part.</summary>
    public Targets(int[] labels, int classes)
    {
        (_labels, Count) = (labels, labels.Count(label => label >= 0));
        _shares = [.. Enumerable.Range(0, classes).Select(k => (double)labels.Count(label => label == k) / Count)];
        Values = new Matrix(classes, labels.Length);
        foreach (var (trial, label) in labels.Index().Where(trial => trial.Item >= 0))
            Values[label, trial] = 1;
        Centre(Values);

        double common = _shares.Sum(share => share * share);
        Squares = [.. labels.Select(label => label < 0 ? 0 : 1 - 2 * _shares[label] + common)];
        PairSquares = Math.Max(0, Values.Gram().Sum(value => value * value) - Squares.Sum(square => square * square));
    }

    /// <summary>The trials that take part.</summary>
    public int Count { get; }

    public Matrix Values { get; }

    /// <summary>Each trial's squared length.</summary>
    public double[] Squares { get; }

    /// <summary>The sum of (tᵢ · tⱼ)² over all pairs of different trials.</summary>
    public double PairSquares { get; }

    /// <summary>
    /// How much more common each class is than the others. The James-Stein factor drops a difference that chance explains,
    /// as when a fold of a balanced experiment lacks one trial.
    /// </summary>
    public double[] Excess()
    {
        double even = 1.0 / _shares.Length,
            chiSquare = Count * _shares.Sum(share => Math.Pow(share - even, 2)) / even,
            believed = Math.Max(0, 1 - (_shares.Length - 1) / chiSquare);
        return [.. _shares.Select(share => believed * (share - even))];
    }

    /// <summary>The mean over the trials that take part.</summary>
    public double Mean(ReadOnlySpan<double> values)
    {
        double sum = 0;
        for (int trial = 0; trial < values.Length; trial++)
            sum += _labels[trial] < 0 ? 0 : values[trial];
        return sum / Count;
    }

    /// <summary>Gives each row a mean of zero over the trials that take part, and zero for the others.</summary>
    public void Centre(Matrix values)
    {
        for (int k = 0; k < values.Rows; k++)
        {
            double mean = Mean(values[k]);
            for (int trial = 0; trial < values.Columns; trial++)
                values[k, trial] = _labels[trial] < 0 ? 0 : values[k, trial] - mean;
        }
    }
}
