using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>Fits multi-class CSP by approximate joint diagonalisation to labelled trials or covariances.</summary>
public sealed class CspAjdEstimator : TrialEstimator<CspTransformer>
{
    private readonly CspOptions _options;

    internal CspAjdEstimator(ColumnNames columns, CspOptions options, string labelColumn)
        : base(columns, options, labelColumn) =>
        _options =
            options.Tikhonov == default && options.Stationary == default
                ? options
                : throw new ArgumentException(
                    "Joint diagonalisation takes no penalty. Regularise it with the Shrinkage of Transforms.Covariance instead."
                );

    internal CspTransformer Fit(TrialLayout layout, TrainingData data)
    {
        long? count = (long?)_options.FiltersPerClass * data.Classes.Length;
        SpatialModel model = AjdSolver.Fit(data.Set, count, takesLog: _options.Scale != FeatureScale.Variance);
        return new CspTransformer(Columns, layout, data.ClassNames, model, default);
    }

    private protected override CspTransformer Fit(IDataView input, TrialColumn trials) =>
        Fit(trials.Layout, TrainingData.Read(input, trials.RequireWindows(), LabelsOf(input), keepTrials: false));
}
