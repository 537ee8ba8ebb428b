using System.Text.Json;
using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.IO;
using Xunit.Abstractions;
using static System.FormattableString;

namespace ScaCsp.Cli.Tests;

public sealed class RealDataTests(ITestOutputHelper log)
{
    private static readonly string[] PhysioNet = ["--dataset", "physionet"];

    [RealDataTheory]
    [InlineData("S001")]
    [InlineData("S002")]
    [InlineData("S007")]
    [InlineData("S015")]
    public void PhysioNetMatchesTheReference(string subject)
    {
        JsonElement expected = JsonSerializer
            .Deserialize<JsonElement[]>(File.ReadAllText(RealData.PathOf("..", "reference", "physionet.json")))
            .Single(row => row.Text("subject") == subject);
        string[] RunsOf(string part) => Runs(subject, [.. expected.Items(part).Select(run => run.GetInt32())]);

        JsonElement result = Evaluate([.. RunsOf("trainRuns"), "--test", .. RunsOf("testRuns"), .. PhysioNet]);

        int differences = expected.Texts("predicted").Zip(result.Texts("predicted")).Count(pair => pair.First != pair.Second);
        log.WriteLine(Invariant($"{subject}: accuracy {result.Number("accuracy")}, {differences} predictions differ"));
        Assert.Equal(expected.Texts("truth"), result.Texts("truth"));
        Assert.InRange(differences, 0, 2);
    }

    [RealDataFact]
    public void TheSampleGdfIsDecoded() =>
        Assert.InRange(
            Evaluate([RealData.PathOf("formats", "sample.gdf"), "--events", "769=left,770=right"]).Number("accuracy"),
            0.85,
            1
        );

    [RealDataFact]
    public void ASavedModelGivesEvaluatesPredictions()
    {
        using var folder = new TempFolder();
        string model = folder.PathOf("model.zip");
        string[] training = Runs("S007", 4, 8),
            test = Runs("S007", 12);
        string[] expected = Evaluate([.. training, "--test", .. test, .. PhysioNet]).Texts("predicted");

        Assert.Equal(0, Outcome.InProcess(["train", .. training, .. PhysioNet, "--output", model]).ExitCode);

        Assert.Equal(15, expected.Length);
        Assert.Equal(expected, Outcome.InNewProcess(["predict", model, .. test, "--json"]).Json.Texts("predicted"));
        var ml = new MLContext();
        IDataView rows = TrialSet.Load(test, new TrialOptions { Dataset = Dataset.PhysioNet }).ToDataView(ml);
        Assert.Equal(expected, ml.Model.Load(model, out _).Transform(rows).GetColumn<string>("PredictedLabel"));
    }

    private static JsonElement Evaluate(string[] args) => Outcome.InProcess(["evaluate", .. args, "--json"]).Result;

    private static string[] Runs(string subject, params int[] runs) =>
        [.. runs.Select(run => RealData.PathOf("physionet", subject, Invariant($"{subject}R{run:00}.edf")))];
}
