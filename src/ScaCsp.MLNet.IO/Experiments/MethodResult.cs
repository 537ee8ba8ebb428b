using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>One method's part of an <see cref="Evaluation"/>.</summary>
public sealed class MethodResult
{
    private readonly Lazy<ITransformer> _model;

    internal MethodResult(string method, DecodingMetrics metrics, Func<ITransformer> fit) =>
        (Method, Metrics, _model) = (method, metrics, new(fit));

    /// <summary>The method's name.</summary>
    public string Method { get; }

    /// <summary>Its score on trials that it was not trained on.</summary>
    public DecodingMetrics Metrics { get; }

    /// <summary>The method fitted to all the training trials. After cross-validation, reading it first fits it.</summary>
    public ITransformer Model => _model.Value;

    internal SpatialFilterTransformer Filters => Model.FindStep<SpatialFilterTransformer>()!;
}
