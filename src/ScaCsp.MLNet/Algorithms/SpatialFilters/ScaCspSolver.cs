namespace ScaCsp.MLNet.Algorithms;

/// <summary>Fits scaCSP and its variants.</summary>
internal static class ScaCspSolver
{
    public const int DefaultFilters = 6;

    /// <summary>The model, its penalty weights, and whether the reduction asked for removed anything.</summary>
    public static (SpatialModel Model, Penalties Penalties, bool Reduces) Fit(TrainingSet set, ScaCspOptions options)
    {
        Penalties penalties = WeightSearch.Resolve(set, options, (training, candidate) =>
            Fit(training, options, candidate).Model
        );
        var (model, reduces) = Fit(set, options, penalties);
        return (model, penalties, reduces);
    }

    private static (SpatialModel Model, bool Reduces) Fit(TrainingSet set, ScaCspOptions options, Penalties penalties)
    {
        ScatterSpace space = options.Tangent
            ? ScatterSpace.Tangent(set)
            : ScatterSpace.Whitened(set, set.WhitenerWith(penalties));
        List<PickedFilter> picked = [.. BetweenClassFilters(space, options), .. ExtraFilters(space, options, set)];

        Subspaces kept = options.Reduction switch
        {
            NullSpaceReduction.Cnsr when !space.IsEmpty(Subspaces.StNull) => Subspaces.StRange,
            NullSpaceReduction.Bnsr when !space.IsEmpty(Subspaces.SbNull) => Subspaces.SbRange,
            _ => Subspaces.None,
        };
        FeatureScale scale = options.Scale
            ?? (options.Reduction == NullSpaceReduction.None ? FeatureScale.Log : FeatureScale.Variance);
        var model = SpatialModel.Create(picked, space.Whitener, set, takesLog: scale == FeatureScale.Log && !options.Tangent);
        if (options.Tangent || options.Reduction != NullSpaceReduction.None)
            model = model with
            {
                Forms = Fold(space, picked, kept, options.Tangent),
                TangentWhitener = options.Tangent ? space.Whitener : null,
            };
        return (model, kept != Subspaces.None);
    }

    /// <summary>
    /// Folds the projection r̄ + Π(r − r̄) into each feature, so that neither scoring nor the model grows with the trials.
    /// <see cref="Subspaces.None"/> keeps all of r.
    /// </summary>
    public static QuadraticForms Fold(ScatterSpace space, IReadOnlyList<PickedFilter> picked, Subspaces kept, bool tangent)
    {
        Matrix whole = Packed.OuterProducts(Matrix.FromRows(space.Whitener.Rows, [.. picked.Select(filter => filter.Vector)]));
        Matrix forms = kept == Subspaces.None ? whole : space.Project(whole, kept);
        double[] means = [.. Enumerable.Range(0, picked.Count).Select(j => Rows.Dot(whole[j], space.Mean))];
        double[] offsets = [.. means.Select((mean, j) => mean - Rows.Dot(forms[j], space.Mean))];
        if (tangent)
            return new QuadraticForms(forms, offsets, means);

        var toChannels = new Congruence(space.Whitener.Transposed());
        var inChannels = new Matrix(picked.Count, Packed.Length(space.Whitener.Columns));
        for (int j = 0; j < picked.Count; j++)
            toChannels.Apply(forms[j], inChannels[j]);
        return new QuadraticForms(inChannels, offsets, means);
    }

    public static Matrix Directions(ScatterSpace space)
    {
        Matrix directions = space.Basis(Subspaces.SbRange);
        return directions.Rows > 0 ? directions : throw IdenticalClasses();
    }

    public static InvalidOperationException IdenticalClasses() =>
        new("The classes have identical mean covariances, so no spatial filter separates them. Check the labels.");

    private static List<PickedFilter> BetweenClassFilters(ScatterSpace space, ScaCspOptions options)
    {
        int rank = space.Whitener.Rows;
        if (options.FiltersPerDirection > rank)
        {
            throw new InvalidOperationException(
                $"FiltersPerDirection is {options.FiltersPerDirection}, but the data has rank "
                    + $"{rank}. Ask for {rank} at most, or leave it unset."
            );
        }
        int count = options.FiltersPerDirection ?? Math.Min(DefaultFilters, rank);
        Matrix directions = Directions(space);
        return
        [
            .. Enumerable
                .Range(0, directions.Rows)
                .SelectMany(row => FilterPicker.FromDirection(directions[row], row, count, options.Selection)),
        ];
    }

    private static List<PickedFilter> ExtraFilters(ScatterSpace space, ScaCspOptions options, TrainingSet set)
    {
        Subspaces[] subspaces = [.. SubspaceNames.Extra.Where(subspace => options.ExtraSubspaces.HasFlag(subspace))];
        if (subspaces.Length == 0)
            return [];
        foreach (Subspaces subspace in subspaces.Where(subspace => space.Basis(subspace).Rows == 0))
        {
            // St's range holds Sb's, which is not empty.
            Subspaces works = space.IsEmpty(Subspaces.SwRange) ? Subspaces.StRange : Subspaces.SwRange;
            throw new InvalidOperationException(
                $"The subspace {subspace} ({SubspaceNames.Of(subspace)}) is empty for {set.Trials.Count} trials of "
                    + $"{set.ClassCount} classes in {space.Mean.Length} covariance dimensions, so it has no filters. "
                    + $"Take the extra filters from {works} ({SubspaceNames.Of(works)}) instead."
            );
        }
        List<PickedFilter> picked = FilterPicker.Strongest(space, subspaces, options.ExtraFilters ?? DefaultFilters);
        return picked.Count >= (options.ExtraFilters ?? 0)
            ? picked
            : throw new InvalidOperationException(
                $"ExtraFilters is {options.ExtraFilters}, but {options.ExtraSubspaces} has only {picked.Count}. "
                    + "Ask for fewer, or leave it unset."
            );
    }
}
