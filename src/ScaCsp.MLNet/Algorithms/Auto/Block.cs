using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Coordinates of one view that are weighed together, and what can be known of them without labels. Coefficients and targets
/// have a row for each class and a column for each trial.
/// </summary>
internal sealed class Block
{
    // Enough pairs to tell how alike two trials are by chance.
    private const int SampleTrials = 128;

    private readonly int[]? _entries;
    private readonly Memory<double>[] _trials;
    private readonly double[] _squares;
    private readonly double _meanSquare,
        _spread;

    /// <param name="tangents">The centred training trials.</param>
    /// <param name="view">The view.</param>
    /// <param name="entries">The coordinates, or null for all.</param>
    /// <param name="weight">What it counts for before any label is seen.</param>
    /// <param name="keepKernel">Whether to keep the products of all pairs of trials.</param>
    public Block(IReadOnlyList<Matrix> tangents, int view, int[]? entries, double weight, bool keepKernel)
    {
        (View, _entries) = (view, entries);
        _trials = [.. tangents.Select(CoordinatesOf)];
        _squares = [.. _trials.Select(trial => TensorPrimitives.SumOfSquares<double>(trial.Span))];
        _meanSquare = _squares.Average();

        // Logarithms have no unit, so this is rounding error, as where all the block's channels are flat.
        Weight = _meanSquare > 1e-16 ? weight : 0;
        int count = keepKernel ? _trials.Length : Math.Min(SampleTrials, _trials.Length);
        var sample = new Matrix(count, _trials[0].Length);
        for (int i = 0; i < count; i++)
            _trials[(long)i * _trials.Length / count].Span.CopyTo(sample[i]);
        double[] kernel = sample.Gram();
        double own = Enumerable.Range(0, count).Sum(i => Math.Pow(kernel[Packed.Diagonal(i)], 2));
        _spread = Math.Max(0, TensorPrimitives.SumOfSquares<double>(kernel) - own) / count / (count - 1);
        Kernel = keepKernel ? kernel : null;
    }

    public int View { get; }

    public double Weight { get; }

    /// <summary>Packed.</summary>
    public double[]? Kernel { get; }

    /// <summary>The factor that gives the kernel a mean diagonal of 1.</summary>
    public double Scale => Weight > 0 ? 1 / _meanSquare : 0;

    /// <summary>The between-class scatter in excess of chance, as a z-score; null if the class means are the same.</summary>
    /// <param name="targets">The labels.</param>
    /// <param name="pairs">Their packed products for all pairs of trials, which with a kernel is quicker.</param>
    public double? Evidence(Targets targets, double[]? pairs = null)
    {
        double between = pairs is null
            ? TensorPrimitives.SumOfSquares<double>(Combine(targets.Values).Values)
            : Rows.Dot(Kernel, pairs);
        if (!(between > 1e-20 * _meanSquare && Weight > 0))
            return null;
        double chance = Math.Sqrt(2 * _spread * targets.PairSquares);
        return chance > 0 ? (between - TensorPrimitives.Dot<double>(_squares, targets.Squares)) / chance : 0;
    }

    /// <summary>The trials summed with each row of coefficients.</summary>
    public Matrix Combine(Matrix coefficients)
    {
        var sums = new Matrix(coefficients.Rows, _trials[0].Length);
        for (int trial = 0; trial < _trials.Length; trial++)
        {
            for (int k = 0; k < sums.Rows; k++)
            {
                if (coefficients[k, trial] != 0)
                    Rows.AddScaled(sums[k], coefficients[k, trial], _trials[trial].Span);
            }
        }
        return sums;
    }

    /// <summary>The coefficients times the kernel, without forming it.</summary>
    public Matrix Multiply(Matrix coefficients)
    {
        Matrix sums = Combine(coefficients),
            product = new(coefficients.Rows, coefficients.Columns);
        for (int trial = 0; trial < _trials.Length; trial++)
        {
            for (int k = 0; k < sums.Rows; k++)
                product[k, trial] = Rows.Dot(sums[k], _trials[trial].Span);
        }
        return product;
    }

    /// <summary>A row for each training trial and a column for each of the others.</summary>
    public Matrix ProductsWith(IReadOnlyList<Matrix> others)
    {
        var products = new Matrix(_trials.Length, others.Count);
        foreach (var (column, other) in others.Select(CoordinatesOf).Index())
        {
            for (int trial = 0; trial < _trials.Length; trial++)
                products[trial, column] = Rows.Dot(_trials[trial].Span, other.Span);
        }
        return products;
    }

    /// <summary>Adds the combined trials to the view's directions.</summary>
    public void AddTo(Matrix directions, double factor, Matrix coefficients)
    {
        Matrix sums = Combine(coefficients);
        if (_entries is null)
            Rows.AddScaled(directions.Values, factor, sums.Values);
        for (int k = 0; k < sums.Rows; k++)
        {
            for (int i = 0; i < _entries?.Length; i++)
                directions[k, _entries[i]] += factor * sums[k, i];
        }
    }

    private Memory<double> CoordinatesOf(Matrix trial) =>
        _entries is null
            ? trial.Values.AsMemory(View * trial.Columns, trial.Columns)
            : Array.ConvertAll(_entries, entry => trial[View, entry]);
}
