namespace ScaCsp.MLNet;

/// <summary>Settings of <c>Transforms.Covariance</c>.</summary>
public sealed record CovarianceOptions : InputOptions
{
    /// <summary>Shrinkage toward (trace / channels) · I. Automatic is OAS, which needs to know the number of samples.</summary>
    public Shrinkage Shrinkage { get; init; }
}
