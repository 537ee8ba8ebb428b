using Microsoft.ML;

namespace ScaCsp.MLNet;

/// <summary>Binds a <see cref="CovarianceTransformer"/> to a column's shape. It reads no rows.</summary>
public sealed class CovarianceEstimator : TrialEstimator<CovarianceTransformer>
{
    private readonly Shrinkage _shrinkage;

    internal CovarianceEstimator(ColumnNames columns, CovarianceOptions options)
        : base(columns, options) => _shrinkage = options.Shrinkage;

    private protected override DataViewSchema.Annotations PromisedAnnotations => LayoutAnnotationKinds([]);

    private protected override CovarianceTransformer Fit(IDataView input, TrialColumn trials) =>
        new(Columns, trials.RequireWindows().Layout, _shrinkage);
}
