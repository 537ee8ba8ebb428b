// Cross-validates scaCSP on simulated motor imagery, then saves a model, loads it and predicts.
using Microsoft.ML;
using ScaCsp.MLNet;

List<Row> rows = MotorImagery.Simulate(trials: 160, seed: 1);

var ml = new MLContext(seed: 0);
IDataView data = ml.Data.LoadFromEnumerable(rows);
var pipeline = ml.Transforms.Conversion.MapValueToKey("Label")
    .Append(ml.Transforms.BandPass("Filtered", "Trial", new FrequencyBand(7, 31), new() { SampleRate = 128 }))
    .Append(ml.Transforms.ScaCsp("Features", "Filtered"))
    .Append(ml.MulticlassClassification.Trainers.LinearDiscriminant())
    .Append(ml.Transforms.Conversion.MapKeyToValue("PredictedLabel"));
var folds = ml.MulticlassClassification.CrossValidate(
    ml.Data.AssignStratifiedFolds(data, 5), pipeline, numberOfFolds: 5, samplingKeyColumnName: "Fold");
ITransformer model = pipeline.Fit(data);

Console.WriteLine($"Simulated {rows.Count} trials of {string.Join(", ", MotorImagery.Classes)}; chance is 25%.");
Console.WriteLine($"Cross-validated accuracy: {100 * folds.Average(fold => fold.Metrics.MicroAccuracy):F1}%");

DirectoryInfo folder = Directory.CreateTempSubdirectory();
string path = Path.Combine(folder.FullName, "model.zip");
ml.Model.Save(model, data.Schema, path);
ITransformer loaded = ml.Model.Load(path, out _);
folder.Delete(recursive: true);

ScaCspTransformer filters = loaded.FindStep<ScaCspTransformer>()!;
Console.WriteLine($"Saved and reloaded a model with {filters.Filters.Count} spatial filters. New trials:");
using var engine = ml.Model.CreatePredictionEngine<Row, Prediction>(loaded);
foreach (Row row in MotorImagery.Simulate(trials: 4, seed: 2))
{
    Prediction prediction = engine.Predict(row);
    Console.WriteLine($"  {row.Label,-6} -> {prediction.PredictedLabel,-6} ({100 * prediction.Score.Max():F0}%)");
}
