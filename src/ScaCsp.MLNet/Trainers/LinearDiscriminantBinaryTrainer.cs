using Microsoft.ML;
using Microsoft.ML.Calibrators;
using Microsoft.ML.Data;
using Microsoft.ML.Runtime;
using Microsoft.ML.Trainers;
using ScaCsp.MLNet.Interop;

namespace ScaCsp.MLNet;

/// <summary>
/// Fisher's linear discriminant for a boolean label. <c>Score</c> is the log odds of true and <c>Probability</c> its
/// posterior. Features with NaN give NaN in both.
/// </summary>
public sealed class LinearDiscriminantBinaryTrainer
    : ITrainerEstimator<
        BinaryPredictionTransformer<CalibratedModelParametersBase<LinearBinaryModelParameters, PlattCalibrator>>,
        CalibratedModelParametersBase<LinearBinaryModelParameters, PlattCalibrator>
    >
{
    private readonly IHostEnvironment _environment;
    private readonly string _labelColumn,
        _featureColumn;
    private readonly Shrinkage _shrinkage;

    internal LinearDiscriminantBinaryTrainer(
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
        RequireBoolean(inputSchema.Require(_labelColumn));
        return inputSchema.With(Shapes.BinaryOutputs());
    }

    /// <inheritdoc/>
    public BinaryPredictionTransformer<CalibratedModelParametersBase<LinearBinaryModelParameters, PlattCalibrator>> Fit(
        IDataView input
    )
    {
        ArgumentNullException.ThrowIfNull(input);
        RequireBoolean(Shapes.Of(input.Schema.Require(_labelColumn)));
        var labels = new LabelColumn(input.Schema, _labelColumn) { Host = _environment };
        var (weights, bias) = LabelledFeatures.FitDiscriminant(input, _featureColumn, labels, _shrinkage).LogOdds();
        return StockModels.Binary(_environment, LabelledFeatures.ToSingle(weights), (float)bias, input.Schema, _featureColumn);
    }

    private static void RequireBoolean(SchemaShape.Column label)
    {
        if (label.Kind != SchemaShape.Column.VectorKind.Scalar || label.ItemType is not BooleanDataViewType)
        {
            throw SchemaChecks.Mismatch(
                $"Label column '{label.Name}' is {label.Describe()}, but a binary trainer needs Boolean. "
                    + "For other labels use MulticlassClassification.Trainers.LinearDiscriminant, which takes two classes too."
            );
        }
    }
}
