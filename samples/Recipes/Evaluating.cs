using Microsoft.ML;
using ScaCsp.MLNet;
using ScaCsp.MLNet.IO;

namespace Samples;

/// <summary>The code of docs/evaluation.md, and of docs/library.md on saved models and arrays.</summary>
internal static class Evaluating
{
    public static void Run(MLContext ml, string[] trainingFiles, string[] testFiles, TrialOptions options, string folder)
    {
        string reportPath = Path.Combine(folder, "report.html"),
            modelPath = Path.Combine(folder, "auto.zip");

        var experiment = Experiment.Load(ml, trainingFiles, options: new() { Trials = options });
        Evaluation evaluation = experiment.Evaluate(new() { Methods = ["auto", "tangent"] });
        DecodingMetrics score = evaluation.Results[0].Metrics;
        Console.WriteLine($"{score.Accuracy:P0}, p = {score.PValue}, log-loss {score.LogLoss:F2}");
        File.WriteAllText(reportPath, evaluation.ToHtml());
        experiment.Train(new() { Methods = ["auto"] }).Save(modelPath);

        SavedModel saved = SavedModel.Load(ml, modelPath);
        IReadOnlyList<TrialPrediction> predictions = saved.Predict(saved.LoadTrials(testFiles));
        Console.WriteLine($"First trial: {predictions[0].Predicted}; accuracy {saved.Score(predictions)?.Accuracy:P0}");

        var calibrated = ml.Transforms.Conversion.MapValueToKey("Label")
            .Append(ml.Transforms.BandPass("Trial"))
            .Append(ml.Transforms.ScaCsp("Features"))
            .Append(ml.MulticlassClassification.Trainers.LinearDiscriminant())
            .WithCalibration(ml);

        IDataView test = saved.LoadTrials(testFiles).ToDataView(ml);
        DecodingMetrics byHand = DecodingMetrics.Of(calibrated.Fit(experiment.Training.ToDataView(ml)).Transform(test));
        Console.WriteLine($"Built by hand: {byHand.Accuracy:P0} right, {byHand.MeanConfidence:P0} sure");

        List<Row> rows = [.. MotorImagery.Simulate(trials: 40, seed: 3)];
        float[][][] arrays = [.. rows.Select(row => row.Trial.Chunk(256).ToArray())];
        string[] labels = [.. rows.Select(row => row.Label)];

        IDataView data = ml.Data.LoadTrials(arrays, labels, new() { SampleRate = 128 });
        ITransformer decoder = new DecodingMethod("auto").Fit(ml, data);

        Console.WriteLine($"From arrays: {string.Join(", ", decoder.GetOutputSchema(data.Schema).GetClassNames())}");
    }
}
