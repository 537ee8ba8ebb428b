namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Multi-class CSP after Grosse-Wentrup and Buss (2008): it diagonalises the class means jointly, and keeps the filters whose
/// output says most about the class.
/// </summary>
internal static class AjdSolver
{
    // A class of few short trials may have no variance in some direction.
    private const double Ridge = 1e-9;

    public static SpatialModel Fit(TrainingSet set, long? count, bool takesLog)
    {
        int rank = set.Whitener.Rows;
        if (count > rank)
        {
            throw new InvalidOperationException(
                $"{count} filters were asked for, but the data has rank {rank}. Ask for {rank} at most, or leave it unset."
            );
        }
        // scaCSP's first direction is a start that no mixing of the channels changes, and with two classes it is the answer.
        Matrix transform = SymmetricEigen.Of(ScaCspSolver.Directions(ScatterSpace.Whitened(set, set.Whitener))[0]).Vectors;
        var start = new Congruence(transform.Times(set.Whitener));
        Matrix[] means =
        [
            .. Enumerable
                .Range(0, set.ClassCount)
                .Select(k =>
                {
                    double[] mean = start.Apply(set.Means[k]);
                    Packed.AddToDiagonal(mean, Ridge);
                    return Packed.Unpack(mean);
                }),
        ];
        JointDiagonaliser.Run(transform, means);

        double[] priors = [.. set.Counts.Select(own => (double)own / set.Counts.Sum())];
        PickedFilter[] picked =
        [
            .. Enumerable
                .Range(0, rank)
                .Select(row => Candidate(transform, row, [.. means.Select(mean => mean[row, row])], priors))
                .OrderByDescending(filter => filter.Eigenvalue)
                .Take((int?)count ?? Math.Max(ScaCspSolver.DefaultFilters, 2 * set.ClassCount))
                .Select((filter, index) => filter with { Name = $"ajd{index + 1}" }),
        ];
        return SpatialModel.Create(picked, set.Whitener, set, takesLog);
    }

    // Scaled to wᵀ Σ w = 1 like every filter, with the approximate mutual information of its output and the class.
    private static PickedFilter Candidate(Matrix transform, int row, double[] variances, double[] priors)
    {
        double Mean(Func<double, double> of) => priors.Zip(variances, (prior, variance) => prior * of(variance)).Sum();
        double overall = Mean(variance => variance),
            excess = Mean(variance => Math.Pow(variance / overall, 2) - 1);
        transform.ScaleRow(row, 1 / Math.Sqrt(variances.Sum()));
        return new(transform[row].ToArray(), -Mean(variance => Math.Log(variance / overall)) / 2 - 3 * excess * excess / 16, "");
    }
}
