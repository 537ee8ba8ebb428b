using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>One method's part of an <see cref="Evaluation"/>.</summary>
public sealed class MethodResult
{
    internal MethodResult(string method, DecodingMetrics metrics, ITransformer model) =>
        (Method, Metrics, Model) = (method, metrics, model);

    /// <summary>The method's name.</summary>
    public string Method { get; }

    /// <summary>Its score on trials that it was not trained on.</summary>
    public DecodingMetrics Metrics { get; }

    /// <summary>The method fitted to all the training trials.</summary>
    public ITransformer Model { get; }

    internal SpatialFilterTransformer Filters => Model.FindStep<SpatialFilterTransformer>()!;
}
