using System.Diagnostics;
using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>One method's part of an <see cref="Evaluation"/>.</summary>
public sealed class MethodResult
{
    private readonly Func<ITransformer> _fit;
    private readonly Lock _fitting = new();
    private ITransformer? _model;

    internal MethodResult(string method, DecodingMetrics metrics, Func<ITransformer> fit) =>
        (Method, Metrics, _fit) = (method, metrics, fit);

    /// <summary>The method's name.</summary>
    public string Method { get; }

    /// <summary>Its score on trials that it was not trained on.</summary>
    public DecodingMetrics Metrics { get; }

    /// <summary>
    /// What bears on this score: all that the evaluation found, and whether this method was tested against chance.
    /// </summary>
    public IReadOnlyList<Finding> Findings { get; internal set; } = [];

    /// <summary>The same as <see cref="TrainModel"/>, which says that it may take long, and can be stopped.</summary>
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public ITransformer Model => TrainModel();

    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    internal SpatialFilterTransformer Filters => Model.FindStep<SpatialFilterTransformer>()!;

    /// <summary>The method fitted to all the training trials. After cross-validation, the first call trains it.</summary>
    /// <param name="cancellationToken">Stops the training.</param>
    public ITransformer TrainModel(CancellationToken cancellationToken = default)
    {
        using var watching = Cancellation.Watch(cancellationToken);
        lock (_fitting)
            return _model ??= _fit();
    }

    /// <summary>The method and its score.</summary>
    public override string ToString() => $"{Method}: {Metrics}";
}
