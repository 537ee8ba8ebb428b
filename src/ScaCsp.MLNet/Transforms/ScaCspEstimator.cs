using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>Fits scaCSP to labelled trials or covariances of any number of classes.</summary>
public sealed class ScaCspEstimator : TrialEstimator<ScaCspTransformer>
{
    private readonly ScaCspOptions _options;

    internal ScaCspEstimator(ColumnNames columns, ScaCspOptions options, string labelColumn)
        : base(columns, options, labelColumn) => _options = options;

    private protected override ScaCspTransformer Fit(IDataView input, TrialColumn trials) =>
        Fit(trials.Layout, TrainingData.Read(input, trials.RequireWindows(), LabelsOf(input), _options.NeedsTrials));

    internal ScaCspTransformer Fit(TrialLayout layout, TrainingData data)
    {
        var (model, penalties, reduces) = ScaCspSolver.Fit(data.Set, _options);
        return new ScaCspTransformer(Columns, layout, data.ClassNames, model, penalties, reduces);
    }
}
