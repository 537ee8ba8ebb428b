namespace ScaCsp.MLNet.Algorithms;

/// <summary>Fits two-class CSP, TRCSP, sCSP and sTRCSP: for each class, the filters that maximise wᵀ C̄ w / wᵀ D w.</summary>
internal static class CspSolver
{
    private const int DefaultFiltersPerClass = 3;

    public static (SpatialModel Model, Penalties Penalties) Fit(
        TrainingSet set,
        CspOptions options,
        IReadOnlyList<string> classes
    )
    {
        _ = ScaCspSolver.Directions(ScatterSpace.Whitened(set, set.Whitener)); // Refuses identical classes.
        Penalties penalties = WeightSearch.Resolve(set, options, (training, candidate) =>
            Fit(training, options, candidate, classes)
        );
        return (Fit(set, options, penalties, classes), penalties);
    }

    private static SpatialModel Fit(TrainingSet set, CspOptions options, Penalties penalties, IReadOnlyList<string> classes)
    {
        Matrix whitener = set.WhitenerWith(penalties);
        int rank = whitener.Rows;
        if (options.FiltersPerClass > rank / 2)
        {
            throw new InvalidOperationException(
                $"FiltersPerClass is {options.FiltersPerClass}, but the data has rank {rank}. "
                    + $"Ask for {rank / 2} at most, or leave it unset."
            );
        }

        int total = 2 * options.FiltersPerClass ?? Math.Min(2 * DefaultFiltersPerClass, rank);
        var whiten = new Congruence(whitener);
        var picked = new List<PickedFilter>();
        for (int k = 0; k < 2; k++)
        {
            var eigen = SymmetricEigen.Of(whiten.Apply(set.Means[k]));
            for (int j = 0; j < (total + 1 - k) / 2; j++)
                picked.Add(new PickedFilter(eigen.Vectors[j].ToArray(), eigen.Values[j], $"{classes[k]}.high{j + 1}"));
        }
        return SpatialModel.Create(picked, whitener, set, options.Scale != FeatureScale.Variance);
    }
}
