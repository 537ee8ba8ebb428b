namespace ScaCsp.MLNet.Algorithms;

/// <summary>Labels as centred indicators, with a row for each class and a column for each trial.</summary>
internal sealed class Targets
{
    // Scores that say nothing leave the decision to the counts, but must not divide by zero.
    private const double LeastCorrelation = 0.05;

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
    /// How far to believe that some classes are more common: a James-Stein factor. It is 0 for a difference that chance
    /// explains, as when a fold of a balanced experiment lacks one trial.
    /// </summary>
    public double Imbalance
    {
        get
        {
            double chiSquare = Count * _shares.Sum(share => Math.Pow(share * _shares.Length - 1, 2)) / _shares.Length;
            return Math.Max(0, 1 - (_shares.Length - 1) / chiSquare);
        }
    }

    /// <summary>
    /// What to add to each class's score for how common it is. These are a discriminant's intercepts, for held-out scores
    /// that are a multiple of the targets plus noise.
    /// </summary>
    public double[] Intercepts(Matrix heldOut)
    {
        double along = Rows.Dot(heldOut.Values, Values.Values),
            total = Rows.Dot(heldOut.Values, heldOut.Values),
            slope = Math.Max(along, LeastCorrelation * Math.Sqrt(total * Squares.Sum())) / Squares.Sum(),
            noise = (total - slope * along) / Count / (_shares.Length - 1);
        return [.. _shares.Select(share => slope > 0 ? Imbalance * (slope * share + noise / slope * Math.Log(share)) : 0)];
    }

    /// <summary>Gives each row a mean of zero over the trials that take part, and zero for the others.</summary>
    public void Centre(Matrix values)
    {
        for (int k = 0; k < values.Rows; k++)
        {
            double mean = 0;
            for (int trial = 0; trial < values.Columns; trial++)
                mean += _labels[trial] < 0 ? 0 : values[k, trial] / Count;
            for (int trial = 0; trial < values.Columns; trial++)
                values[k, trial] = _labels[trial] < 0 ? 0 : values[k, trial] - mean;
        }
    }
}
