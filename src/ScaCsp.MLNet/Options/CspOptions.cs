namespace ScaCsp.MLNet;

/// <summary>
/// Settings of <c>Transforms.Csp</c> and the trainers built on it. A Tikhonov weight makes it TRCSP, a stationary weight
/// sCSP, and both sTRCSP.
/// </summary>
public sealed record CspOptions : SpatialFilterOptions
{
    /// <summary>Filters for each of the two classes. Unset, it is 3, or as many as the data's rank allows.</summary>
    public int? FiltersPerClass { get; init; }

    internal override void Validate()
    {
        base.Validate();
        RequirePositive(FiltersPerClass, nameof(FiltersPerClass));
    }
}
