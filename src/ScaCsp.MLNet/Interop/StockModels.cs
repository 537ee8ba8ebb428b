using Microsoft.ML;
using Microsoft.ML.Calibrators;
using Microsoft.ML.Data;
using Microsoft.ML.Runtime;
using Microsoft.ML.Trainers;

namespace ScaCsp.MLNet.Interop;

/// <summary>Builds ML.NET's own linear models, with which one-versus-all, feature importance and saving come free.</summary>
internal static class StockModels
{
    public static TrainerInfo TrainerInfo { get; } = new(normalization: false, calibration: false, caching: false);

    public static IHostEnvironment EnvironmentOf(object catalog)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        return ((IInternalCatalog)catalog).Environment;
    }

    /// <summary>Scores are the softmax of the linear outputs.</summary>
    public static MulticlassPredictionTransformer<MaximumEntropyModelParameters> Multiclass(
        IHostEnvironment environment,
        float[][] weights,
        float[] biases,
        DataViewSchema schema,
        string featureColumn,
        string labelColumn
    )
    {
        VBuffer<float>[] rows = [.. weights.Select(row => new VBuffer<float>(row.Length, row))];
        var model = new MaximumEntropyModelParameters(
            environment,
            rows,
            biases,
            biases.Length,
            weights[0].Length,
            labelNames: null
        );
        return new(environment, model, schema, featureColumn, labelColumn);
    }

    /// <summary>The probability is the logistic function of the linear output.</summary>
    public static BinaryPredictionTransformer<CalibratedModelParametersBase<LinearBinaryModelParameters, PlattCalibrator>> Binary(
        IHostEnvironment environment,
        float[] weights,
        float bias,
        DataViewSchema schema,
        string featureColumn
    )
    {
        var linear = new LinearBinaryModelParameters(environment, new VBuffer<float>(weights.Length, weights), bias);
        var calibrated = new ParameterMixingCalibratedModelParameters<LinearBinaryModelParameters, PlattCalibrator>(
            environment,
            linear,
            new PlattCalibrator(environment, slope: -1, offset: 0)
        );
        return new(environment, calibrated, schema, featureColumn);
    }
}
