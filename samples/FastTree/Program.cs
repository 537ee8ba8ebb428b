// scaCSP's features are an ordinary vector column, so any ML.NET trainer can follow. Here: boosted trees, on simulated data.
using Microsoft.ML;
using ScaCsp.MLNet;

var ml = new MLContext(seed: 0);
IDataView training = ml.Data.LoadFromEnumerable(MotorImagery.Simulate(trials: 200, seed: 1));
IDataView test = ml.Data.LoadFromEnumerable(MotorImagery.Simulate(trials: 100, seed: 2));

var trees = ml.BinaryClassification.Trainers.FastTree(numberOfLeaves: 4, numberOfTrees: 50);
var model = ml
    .Transforms.Conversion.MapValueToKey("Label")
    .Append(ml.Transforms.BandPass("Filtered", "Trial", options: new() { SampleRate = MotorImagery.SampleRate }))
    .Append(ml.Transforms.ScaCsp("Features", "Filtered"))
    .AppendCacheCheckpoint(ml)
    .Append(ml.MulticlassClassification.Trainers.OneVersusAll(trees))
    .Fit(training);

var metrics = DecodingMetrics.Of(model.Transform(test));
Console.WriteLine(
    $"FastTree on {metrics.Trials} simulated test trials: accuracy {100 * metrics.Accuracy:F1}%, kappa {metrics.Kappa:F2}"
);
Console.WriteLine($"Chance stays at or under {100 * metrics.ChanceThreshold:F1}% in 19 runs of 20.");
