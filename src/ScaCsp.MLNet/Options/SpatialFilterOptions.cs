namespace ScaCsp.MLNet;

/// <summary>
/// Settings that scaCSP and CSP share. Both whiten
/// D = composite + <see cref="Tikhonov"/> · τ · <see cref="PenaltyMatrix"/> + <see cref="Stationary"/> · Σ |Cᵢ − its class mean|,
/// where τ is the mean trace of the training covariances.
/// </summary>
public abstract record SpatialFilterOptions : InputOptions
{
    private protected SpatialFilterOptions() { }

    /// <summary>
    /// The features' scale. Unset, it is <see cref="FeatureScale.Log"/>, or with a reduction
    /// <see cref="FeatureScale.Variance"/>.
    /// </summary>
    public FeatureScale? Scale { get; init; }

    /// <summary>The weight of the penalty on large filter weights.</summary>
    public PenaltyWeight Tikhonov { get; init; }

    /// <summary>The weight of the penalty on variance that changes from trial to trial.</summary>
    public PenaltyWeight Stationary { get; init; }

    /// <summary>
    /// A symmetric, positive semi-definite channels × channels matrix that <see cref="Tikhonov"/> weights in place of I.
    /// </summary>
    public double[,]? PenaltyMatrix
    {
        get;
        init => field = (double[,]?)value?.Clone();
    }

    /// <summary>Seeds the folds of the weight search.</summary>
    public int Seed { get; init; }

    /// <summary>Whether the fit needs every trial's covariance, and not just the class means.</summary>
    internal virtual bool NeedsTrials => Tikhonov.IsSearched || Stationary != default;

    internal override void Validate()
    {
        base.Validate();
        RequireDefined(Scale, nameof(Scale));
        if (PenaltyMatrix is not null && Tikhonov == default)
            throw new ArgumentException(
                "PenaltyMatrix has no effect while its weight is 0. Set Tikhonov to a number or to PenaltyWeight.Search."
            );
    }
}
