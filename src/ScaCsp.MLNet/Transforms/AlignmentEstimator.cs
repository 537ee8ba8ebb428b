using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>
/// Fits an <see cref="AlignmentTransformer"/>: it learns the mean covariance that online alignment starts from. It reads no
/// labels.
/// </summary>
public sealed class AlignmentEstimator : TrialEstimator<AlignmentTransformer>
{
    private readonly AlignmentOptions _options;

    internal AlignmentEstimator(ColumnNames columns, AlignmentOptions options)
        : base(columns, options, options.RecordingColumnName) => _options = options;

    private protected override DataViewSchema.Annotations PromisedAnnotations => LayoutAnnotationKinds([]);

    private protected override AlignmentTransformer Fit(IDataView input, TrialColumn trials)
    {
        if (_options.RecordingColumnName is not null)
            _ = LabelsOf(input);
        var covariances = new List<double[]>();
        CovarianceScan.Run(input, trials.RequireWindows(), labels: null, training: false, (_, packed) =>
            covariances.Add([.. packed])
        );
        if (covariances.Count == 0)
            throw new InvalidOperationException(
                "The training data has no rows, or none that is finite and not flat. Alignment needs some."
            );
        return new AlignmentTransformer(Columns, trials.Layout, _options.RecordingColumnName, Aligner.Fit(covariances, _options));
    }
}
