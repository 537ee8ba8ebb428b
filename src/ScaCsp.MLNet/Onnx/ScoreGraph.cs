using Microsoft.ML;
using Microsoft.ML.Calibrators;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Interop;

namespace ScaCsp.MLNet.Onnx;

/// <summary>A classifier's probabilities in a graph, as trials × classes.</summary>
internal static class ScoreGraph
{
    /// <summary>
    /// A linear classifier in standard operators; null for any other step. ML.NET would write it in the <c>ai.onnx.ml</c>
    /// domain, which not every runtime has.
    /// </summary>
    public static Func<OnnxGraph, Tensor>? OfLinear(ITransformer step) =>
        step is ISingleFeaturePredictionTransformer<object> predictor && Logits(predictor.Model) is var (weights, biases)
            ? graph => Softmax(graph.Read(predictor.FeatureColumnName), weights, biases)
            : null;

    /// <summary>The probabilities of false and true.</summary>
    public static Tensor OfBinary(Tensor positive) => Tensor.Concat(1, [positive * -1 + 1, positive]);

    private static Tensor Softmax(Tensor features, Matrix weights, double[] biases) =>
        (features.Reshape(weights.Columns).Dot(weights) + features.Constant(biases)).Softmax();

    private static (Matrix Weights, double[] Biases)? Logits(object model)
    {
        switch (model)
        {
            case MaximumEntropyModelParameters multiclass:
                VBuffer<float>[] rows = [];
                multiclass.GetWeights(ref rows, out int classes);
                double[] weights = [.. rows.Take(classes).SelectMany(row => row.DenseValues())];
                return (new Matrix(classes, rows[0].Length, weights), [.. multiclass.GetBiases()]);
            case CalibratedModelParametersBase { SubModel: LinearModelParameters linear, Calibrator: PlattCalibrator platt }:
                double[] positive = [.. linear.Weights.Select(weight => -platt.Slope * weight)];
                return (
                    Matrix.FromRows(positive.Length, [new double[positive.Length], positive]),
                    [0, -(platt.Slope * linear.Bias + platt.Offset)]
                );
            default:
                return null;
        }
    }
}
