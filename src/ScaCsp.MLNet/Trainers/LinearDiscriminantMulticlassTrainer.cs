using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Runtime;
using Microsoft.ML.Trainers;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Interop;

namespace ScaCsp.MLNet;

/// <summary>
/// Fisher's linear discriminant for a key label. <c>Score</c> holds the posterior of each key value, 0 for one without
/// training rows. Features with NaN give NaN scores and a missing <c>PredictedLabel</c>.
/// </summary>
public sealed class LinearDiscriminantMulticlassTrainer
    : ITrainerEstimator<MulticlassPredictionTransformer<MaximumEntropyModelParameters>, MaximumEntropyModelParameters>
{
    private readonly IHostEnvironment _environment;
    private readonly string _labelColumn,
        _featureColumn;
    private readonly Shrinkage _shrinkage;

    internal LinearDiscriminantMulticlassTrainer(
        IHostEnvironment environment,
        string labelColumn,
        string featureColumn,
        Shrinkage shrinkage
    ) => (_environment, _labelColumn, _featureColumn, _shrinkage) = (environment, labelColumn, featureColumn, shrinkage);

    /// <inheritdoc/>
    public TrainerInfo Info => StockModels.TrainerInfo;

    /// <inheritdoc/>
    public SchemaShape GetOutputSchema(SchemaShape inputSchema)
    {
        ArgumentNullException.ThrowIfNull(inputSchema);
        LabelledFeatures.Check(inputSchema.Require(_featureColumn));
        SchemaShape.Column label = inputSchema.Require(_labelColumn);
        SchemaChecks.RequireKeyLabel(label);
        return inputSchema.With(Shapes.MulticlassOutputs(label));
    }

    /// <inheritdoc/>
    public MulticlassPredictionTransformer<MaximumEntropyModelParameters> Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        var labels = LabelColumn.OfKeys(input.Schema, _labelColumn, _environment);
        return Model(LabelledFeatures.FitDiscriminant(input, _featureColumn, labels, _shrinkage), input.Schema);
    }

    internal MulticlassPredictionTransformer<MaximumEntropyModelParameters> Model(Discriminant fitted, DataViewSchema schema) =>
        StockModels.Multiclass(
            _environment,
            [.. fitted.Weights.Values.Chunk(fitted.Weights.Columns).Select(LabelledFeatures.ToSingle)],
            LabelledFeatures.ToSingle(fitted.Biases),
            schema,
            _featureColumn,
            _labelColumn
        );
}
