using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>A step that finds, on the way to its output, how far a trial is from the training data.</summary>
internal interface IReportsDistance
{
    /// <summary>Whitens the training mean of the channels, which shows those that were dead.</summary>
    Matrix Whitener { get; }

    /// <summary>
    /// The same step, calling back for each trial with the root mean square, over directions, of the logarithm of the trial's
    /// variance over the training mean's. For a tangent vector that is its length over √channels.
    /// </summary>
    ITransformer Reporting(Action<double> distance);
}
