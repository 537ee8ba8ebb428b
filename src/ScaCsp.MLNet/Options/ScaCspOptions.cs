namespace ScaCsp.MLNet;

/// <summary>Settings of <c>Transforms.ScaCsp</c>. The defaults are plain scaCSP with log-variance features.</summary>
public sealed record ScaCspOptions : SpatialFilterOptions
{
    /// <summary>Filters from each of the classes − 1 directions. Unset, it is 6, or the data's rank if that is less.</summary>
    public int? FiltersPerDirection { get; init; }

    /// <summary>Which eigenvectors of each direction are taken.</summary>
    public FilterSelection Selection { get; init; }

    /// <summary>Where extra filters come from: any of SbNull, SwRange, SwNull and StRange together.</summary>
    public Subspaces ExtraSubspaces { get; init; }

    /// <summary>Extra filters in all. Unset, it is 6, or as many as the subspaces have.</summary>
    public int? ExtraFilters { get; init; }

    /// <summary>The null space to remove from each trial.</summary>
    public NullSpaceReduction Reduction { get; init; }

    /// <summary>Whether to work on logm(Pᵀ C P), with P whitening the geometric mean of the training covariances.</summary>
    public bool Tangent { get; init; }

    internal override bool NeedsTrials =>
        base.NeedsTrials || Tangent || ExtraSubspaces != Subspaces.None || Reduction == NullSpaceReduction.Cnsr;

    internal override void Validate()
    {
        base.Validate();
        RequirePositive(FiltersPerDirection, nameof(FiltersPerDirection));
        RequirePositive(ExtraFilters, nameof(ExtraFilters));
        RequireDefined<FilterSelection>(Selection, nameof(Selection));
        RequireDefined<NullSpaceReduction>(Reduction, nameof(Reduction));
        if (SubspaceNames.Extra.Aggregate(ExtraSubspaces, (rest, allowed) => rest & ~allowed) != Subspaces.None)
            throw new ArgumentException(
                $"ExtraSubspaces is {ExtraSubspaces}, but may only combine {string.Join(", ", SubspaceNames.Extra)}."
            );
        if (ExtraFilters is not null && ExtraSubspaces == Subspaces.None)
            throw new ArgumentException("ExtraFilters is set, but ExtraSubspaces names no subspace to take them from.");
        if (Tangent && Scale == FeatureScale.Variance)
            throw new ArgumentException("Tangent features are logarithmic already. Leave Scale unset.");
        if (Tangent && (Tikhonov != default || Stationary != default))
            throw new ArgumentException(
                "Tangent scaCSP takes no penalty. Regularise it with the Shrinkage of Transforms.Covariance instead."
            );
    }
}
