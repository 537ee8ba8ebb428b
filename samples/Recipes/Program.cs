// The code of the pages under docs/, run on simulated recordings.
using System.Globalization;
using Microsoft.ML;
using ScaCsp.MLNet;
using ScaCsp.MLNet.IO;

DirectoryInfo folder = Directory.CreateTempSubdirectory();
string[] trainingFiles = [WriteRecording("day1.csv", seed: 1)], testFiles = [WriteRecording("day2.csv", seed: 2)];
string modelPath = Path.Combine(folder.FullName, "model.zip");

var ml = new MLContext(seed: 0);
var options = new TrialOptions { Events = new Dictionary<string, string> { ["1"] = "left", ["2"] = "right" } };
TrialSet trials = TrialSet.Load(trainingFiles, options);
IDataView training = trials.ToDataView(ml);
IDataView test = TrialSet.Load(testFiles, options with { Layout = trials.Layout }).ToDataView(ml);

var model = ml.Transforms.Conversion.MapValueToKey("Label")
    .Append(ml.Transforms.BandPass("Trial"))
    .Append(ml.MulticlassClassification.Trainers.RecommendedScaCsp())
    .Fit(training);
DecodingMetrics metrics = DecodingMetrics.Of(model.Transform(test));
ModelFile.Save(ml, model, training.Schema, modelPath);

Console.WriteLine($"Recommended, on a second simulated day: {100 * metrics.Accuracy:F0}%");

ScaCspTransformer filters = ModelFile.Load(ml, modelPath).FindStep<ScaCspTransformer>()!;
Console.WriteLine($"Rank {filters.Rank}; {filters.FilterNames[0]} has λ = {filters.Eigenvalues[0]:F2}");
string svg = ScalpMap.ToSvg(filters.InputLayout.ChannelNames, filters.Patterns[0]);

File.WriteAllText(Path.Combine(folder.FullName, "pattern.svg"), svg);

var variant = ml.Transforms.ScaCsp("Features", "Trial", new ScaCspOptions
{
    Reduction = NullSpaceReduction.Cnsr,
    ExtraSubspaces = Subspaces.SwRange | Subspaces.StRange,
    Tikhonov = PenaltyWeight.Search,
});

IDataView filtered = ml.Transforms.BandPass("Trial").Fit(training).Transform(training);
ArtifactMarks marks = ArtifactMarks.Find(filtered);
IDataView clean = marks.Drop(ml, filtered);
IReadOnlyList<SubspaceStudyCell> cells = SubspaceStudy.Run(clean);

Console.WriteLine($"{marks.ArtifactTrials.Count} artifacts; {cells.Count} cells; Tikhonov {variant.Fit(clean).Tikhonov}");

IDataView folded = ml.Data.AssignGroupedFolds(training, "Group", numberOfFolds: 5);
DecodingMetrics result = new DecodingMethod("scacsp-cnsr") { Permutations = 99 }.CrossValidate(ml, folded);
Console.WriteLine($"Accuracy {result.Accuracy:F2}, kappa {result.Kappa:F2}, beats chance: {result.BeatsChance}");

var bank = ml.Transforms.FilterBank("Bands", "Trial", [new(8, 12), new(12, 20), new(20, 30)])
    .Append(ml.Transforms.FilterBankScaCsp("Features", "Bands", featureCount: 8));

Console.WriteLine(string.Join(", ", bank.Fit(training).LastTransformer.FilterNames));

Evaluating.Run(ml, trainingFiles, testFiles, options, folder.FullName);
OwnRecordings.Run(ml, folder.FullName);
ManyPeople.Run(ml, options, folder.FullName, WriteRecording);
Auto.Run(ml, training, otherPeople: test);
LiveDecoding.Run(ml, training, testFiles[0]);
OnnxExport.Run(ml, training, folder.FullName);

folder.Delete(recursive: true);

// Alternating left and right trials, each with a marker half a second before it.
string WriteRecording(string name, int seed)
{
    const int Samples = 256, Lead = 64;
    List<Row> rows = [.. MotorImagery.Simulate(trials: 120, seed).Where(row => row.Label is "left" or "right")];
    IEnumerable<string> lines = rows.SelectMany((row, index) => Enumerable.Range(0, Samples).Select(t => string.Join(',', [
        .. MotorImagery.Channels.Select((_, channel) => row.Trial[channel * Samples + t].ToString(CultureInfo.InvariantCulture)),
        t != Samples - Lead || index == rows.Count - 1 ? "0" : row.Label == "left" ? "2" : "1"])));
    string path = Path.Combine(folder.FullName, name);
    File.WriteAllLines(path, ["%Sample Rate = 128 Hz", $"{string.Join(',', MotorImagery.Channels)},marker", .. lines]);
    return path;
}
