namespace ScaCsp.MLNet.Algorithms;

/// <summary>The folds inside a training set that calibration holds out. They keep groups whole.</summary>
/// <param name="Seed">Seeds the shuffle.</param>
internal sealed record InnerFolds(int Seed)
{
    private const int Count = 5,
        MostRepeats = 3,
        WantedScores = 100;

    /// <summary>Whether the folds may be trained on several threads at once.</summary>
    public bool InParallel { get; init; }

    /// <summary>Whether few trials may be split several times, which steadies the result.</summary>
    public bool MayRepeat { get; init; } = true;

    /// <summary>Each row's covariance, if known. The folds then do not depend on the order of the rows.</summary>
    public Func<int, double[]>? CovarianceOf { get; init; }

    /// <summary>The rows of each fold, ascending.</summary>
    public IEnumerable<int[]> HeldOut(int[] rows, int[] labels, int[] groups)
    {
        int groupCount = rows.DistinctBy(row => groups[row]).Count(),
            folds = Math.Min(Count, groupCount);
        bool isGrouped = groupCount < rows.Length;
        // A class with one group cannot be held out whole. Stretches of it are the next best.
        bool inStretches =
            isGrouped
            && rows.DistinctBy(row => (labels[row], groups[row])).CountBy(row => labels[row]).Count(own => own.Value > 1) < 2;
        int[] order = inStretches || CovarianceOf is null ? rows : ByPower(rows, CovarianceOf),
            classes = [.. order.Select(row => labels[row])];
        bool repeats = MayRepeat && !inStretches && groupCount > Count;
        return Enumerable
            .Range(0, repeats ? Math.Clamp(WantedScores / rows.Length, 1, MostRepeats) : 1)
            .Select(repeat => unchecked(Seed + repeat))
            .Select(seed =>
                inStretches ? FoldAssignment.InOrderByClass(classes, Count)
                : isGrouped ? FoldAssignment.Grouped([.. order.Select(row => groups[row])], classes, folds, seed)
                : FoldAssignment.Stratified(classes, folds, seed)
            )
            .SelectMany(foldOf => order.Zip(foldOf).GroupBy(pair => pair.Second, pair => pair.First))
            .Select(held => held.Order().ToArray());
    }

    // Whitened power is the same in any unit, and however the channels are ordered or mixed.
    private static int[] ByPower(int[] rows, Func<int, double[]> covarianceOf)
    {
        double[] sum = new double[covarianceOf(rows[0]).Length];
        foreach (int row in rows)
            Rows.AddScaled(sum, 1, covarianceOf(row));
        double[] inverse = Whitening.Of(sum, Whitening.ToleranceForCovariances(Packed.Size(sum.Length))).Transposed().Gram();
        return [.. rows.OrderBy(row => Rows.Dot(inverse, covarianceOf(row)))];
    }
}
