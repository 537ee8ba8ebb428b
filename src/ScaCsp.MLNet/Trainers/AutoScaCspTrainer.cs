using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Runtime;
using Microsoft.ML.Trainers;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Interop;

namespace ScaCsp.MLNet;

/// <summary>
/// <c>auto</c>, from trials or covariances to calibrated probabilities. The model is a filter bank, if trials are to be split
/// into bands, an <see cref="AutoScaCspTransformer"/> and a softmax. Calibration keeps the groups of a <c>Group</c> column whole.
/// </summary>
public sealed class AutoScaCspTrainer
    : IEstimator<TransformerChain<MulticlassPredictionTransformer<MaximumEntropyModelParameters>>>
{
    internal const string EvidenceColumn = "AutoEvidence";

    private readonly IHostEnvironment _environment;
    private readonly string _labelColumn;
    private readonly AutoScaCspEstimator _evidence;

    internal AutoScaCspTrainer(IHostEnvironment environment, string labelColumn, string inputColumn, AutoScaCspOptions options)
    {
        (_environment, _labelColumn) = (environment, labelColumn);
        _evidence = new(environment, new(EvidenceColumn, inputColumn), labelColumn, options, givesFeatures: false);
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
        ArgumentNullException.ThrowIfNull(input);
        _ = LabelColumn.OfKeys(input.Schema, _labelColumn);
        TransformerChain<AutoScaCspTransformer> steps = _evidence.Fit(input);
        return steps.Append(Softmax(_environment, steps.LastTransformer, steps.GetOutputSchema(input.Schema), _labelColumn));
    }

    /// <summary>Puts each class's evidence in its slot of the key column, and takes the softmax.</summary>
    internal static MulticlassPredictionTransformer<MaximumEntropyModelParameters> Softmax(
        IHostEnvironment environment,
        AutoScaCspTransformer step,
        DataViewSchema schema,
        string labelColumn
    )
    {
        var keys = LabelColumn.OfKeys(schema, labelColumn);
        string[] slots = [.. Enumerable.Range(0, keys.SlotCount).Select(slot => keys.NameOf(new Label(slot)))];
        float[][] weights = [.. slots.Select(slot => step.Classes.Select(name => name == slot ? 1f : 0).ToArray())];
        float[] biases = [.. slots.Select(slot => step.Classes.Contains(slot) ? 0 : Discriminant.Impossible)];
        return biases.Count(bias => bias == 0) >= 2
            ? StockModels.Multiclass(environment, weights, biases, schema, step.OutputColumnName, labelColumn)
            : throw SchemaChecks.Mismatch(
                $"No row has a label, so the keys of column '{labelColumn}' must name the prior's classes: "
                    + $"{string.Join(", ", step.Classes)}. Give them to MapValueToKey as keyData, or use DecodingMethod.Fit."
            );
    }
}
