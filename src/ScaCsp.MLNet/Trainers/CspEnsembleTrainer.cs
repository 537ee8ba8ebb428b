using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Runtime;
using Microsoft.ML.Trainers;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Interop;

namespace ScaCsp.MLNet;

/// <summary>
/// CSP-OVR or CSP-PW, from trials or covariances to a class. The model is a <see cref="CspEnsembleTransformer"/> followed by a
/// softmax, so <c>Score</c> sums to 1 and ranks the classes, but is not a calibrated posterior.
/// </summary>
public sealed class CspEnsembleTrainer
    : IEstimator<TransformerChain<MulticlassPredictionTransformer<MaximumEntropyModelParameters>>>
{
    private const string EvidenceColumn = "CspEvidence";

    private readonly IHostEnvironment _environment;
    private readonly string _labelColumn;
    private readonly EvidenceEstimator _evidence;

    internal CspEnsembleTrainer(
        IHostEnvironment environment,
        string labelColumn,
        string inputColumn,
        bool pairwise,
        CspOptions options,
        Shrinkage shrinkage
    )
    {
        (_environment, _labelColumn) = (environment, labelColumn);
        _evidence = new EvidenceEstimator(
            new ColumnNames(EvidenceColumn, inputColumn),
            labelColumn,
            pairwise,
            options,
            shrinkage
        )
        {
            Host = environment,
        };
    }

    /// <inheritdoc/>
    public SchemaShape GetOutputSchema(SchemaShape inputSchema)
    {
        SchemaShape withEvidence = _evidence.GetOutputSchema(inputSchema);
        SchemaShape.Column label = inputSchema.Require(_labelColumn);
        SchemaChecks.RequireKeyLabel(label);
        return withEvidence.With(Shapes.MulticlassOutputs(label));
    }

    /// <inheritdoc/>
    public TransformerChain<MulticlassPredictionTransformer<MaximumEntropyModelParameters>> Fit(IDataView input)
    {
        CspEnsembleTransformer ensemble = _evidence.Fit(input);
        int[] slots = [.. Enumerable.Range(0, LabelColumn.OfKeys(input.Schema, _labelColumn).SlotCount)];
        float[][] identity = [.. slots.Select(row => slots.Select(column => row == column ? 1f : 0).ToArray())];
        float[] biases = [.. slots.Select(slot => ensemble.IsTrainedFor(slot) ? 0 : Discriminant.Impossible)];
        return new(
            ensemble,
            StockModels.Multiclass(
                _environment,
                identity,
                biases,
                ensemble.GetOutputSchema(input.Schema),
                EvidenceColumn,
                _labelColumn
            )
        );
    }

    private sealed class EvidenceEstimator(
        ColumnNames columns,
        string labelColumn,
        bool pairwise,
        CspOptions options,
        Shrinkage shrinkage
    ) : TrialEstimator<CspEnsembleTransformer>(columns, options, labelColumn)
    {
        private readonly string _labelColumn = labelColumn;
        private readonly CspOptions _options = options;

        private protected override CspEnsembleTransformer Fit(IDataView input, TrialColumn trials)
        {
            var labels = LabelColumn.OfKeys(input.Schema, _labelColumn, Host);
            string[] slotNames = [.. Enumerable.Range(0, labels.SlotCount).Select(slot => labels.NameOf(new Label(slot)))];
            var data = TrainingData.Read(input, trials.RequireWindows(), labels, keepTrials: true);
            int[] slots = [.. data.Classes.Select(label => (int)label.Number)];
            CspMember[] members = CspEnsembleSolver.Fit(data.Set, slots, data.ClassNames, pairwise, _options, shrinkage);
            return new CspEnsembleTransformer(Columns, trials.Layout, data.ClassNames, slotNames, members);
        }
    }
}
