using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>Fits CSP, TRCSP, sCSP or sTRCSP to labelled trials or covariances of two classes.</summary>
public sealed class CspEstimator : TrialEstimator<CspTransformer>
{
    private readonly CspOptions _options;

    internal CspEstimator(ColumnNames columns, CspOptions options, string labelColumn)
        : base(columns, options, labelColumn) => _options = options;

    private protected override CspTransformer Fit(IDataView input, TrialColumn trials) =>
        Fit(trials.Layout, TrainingData.Read(input, trials.RequireWindows(), LabelsOf(input), _options.NeedsTrials));

    internal CspTransformer Fit(TrialLayout layout, TrainingData data)
    {
        if (data.Classes.Length > 2)
        {
            Setting others = Setting.Of(
                "Methods",
                "scacsp, csp-ovr or csp-pw",
                words: "ScaCsp (scacsp), CspOneVersusRest (csp-ovr) or CspPairwise (csp-pw)"
            );
            throw Errors.InvalidOperation(
                $"CSP separates two classes, but the data has {data.Classes.Length}: {string.Join(", ", data.ClassNames)}. "
                    + $"Keep two of them{Setting.With("Classes")}, or use {others}."
            );
        }
        var (model, penalties) = CspSolver.Fit(data.Set, _options, data.ClassNames);
        return new CspTransformer(Columns, layout, data.ClassNames, model, penalties);
    }
}
