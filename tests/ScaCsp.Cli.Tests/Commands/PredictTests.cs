using System.Text.Json;
using Microsoft.ML;
using ScaCsp.MLNet;
using ScaCsp.MLNet.IO;

namespace ScaCsp.Cli.Tests;

public sealed class PredictTests : ToolTests
{
    private readonly MLContext _ml = new(seed: 0);

    [Theory]
    [InlineData("")]
    [InlineData(" --method csp-pw")]
    [InlineData(" --method recommended --align")]
    [InlineData(" --method fb-scacsp --window -0.1-2 --channels C4,C3")]
    public void TheModelIsAllThatPredictNeeds(string flags)
    {
        Train($"~/a.edf {Events}{flags}");

        JsonElement json = Run("predict ~/m.zip ~/b.edf --json").Json,
            last = json.Items("predictions")[^1];

        Assert.Equal(["left", "right"], json.Texts("classes"));
        Assert.Equal(
            Run($"evaluate ~/a.edf --test ~/b.edf {Events}{flags} --json").Result.Texts("predicted"),
            json.Texts("predicted")
        );
        Assert.Equal(json.Texts("truth"), json.Texts("predicted"));
        Assert.Equal(
            (PathOf("b.edf"), 28, "T2", "right"),
            (last.Text("file"), last.Number("onset"), last.Text("event"), last.Text("truth"))
        );
        Assert.InRange(last.Items("probabilities")[1].GetDouble(), 0.5, 1);
    }

    [Fact]
    public void FlagsReplaceTheModelsEvents()
    {
        Train($"~/a.edf {Events}");

        Assert.Equal(16, Run("predict ~/m.zip ~/b.edf --all-events --json").Json.Items("predicted").Length);
        Assert.Equal(Enumerable.Repeat("left", 4), Run("predict ~/m.zip ~/b.edf --events T2=left --json").Json.Texts("truth"));
        Assert.Equal(Enumerable.Repeat("right", 4), Run("predict ~/m.zip ~/b.edf --classes right --json").Json.Texts("truth"));
        Run("predict ~/m.zip ~/b.edf --events T9=left").AssertRefused("T9");
    }

    [Fact]
    public void NewFilesNeedNotHaveTheModelsEvents()
    {
        Train($"~/a.edf {Events}");
        new SimulatedRun(3) { Cues = ["T1"], Trials = 3 }.SaveEdf(PathOf("left.edf"));
        new SimulatedRun(3) { Trials = 3 }.SaveEdf(PathOf("other.edf"), rename: _ => "go");

        Outcome other = Run("predict ~/m.zip ~/other.edf --json");

        Assert.Equal(["left", "left", "left"], Run("predict ~/m.zip ~/left.edf --json").Json.Texts("truth"));
        Assert.Equal(["left", "left", "right", "right", "left", "left"], other.Json.Texts("predicted"));
        Assert.Contains("every event is scored", other.Error);
    }

    [Fact]
    public void PhysioNetCuesAreFoundInARenamedFile()
    {
        File.Copy(PathOf("a.edf"), PathOf("S001R04.edf"));
        Train("~/S001R04.edf --dataset physionet");

        Assert.Equal(LeftRight(8), Run("predict ~/m.zip ~/b.edf --json").Json.Texts("predicted"));
    }

    [Fact]
    public void TheLabelColumnAndRateAreRemembered()
    {
        new SimulatedRun(3).SaveCsv(PathOf("a.csv"), "task");
        new SimulatedRun(4) { Trials = 2 }.SaveCsv(PathOf("b.csv"), "task");
        Train("~/a.csv --rate 100 --label-column task");

        Assert.Contains("Accuracy 100.0% on 2 labelled trials", Run("predict ~/m.zip ~/b.csv").Text);
    }

    [Fact]
    public void AnArchiveKeepsItsDataSetsChannelNames()
    {
        new SimulatedRun(3) { Channels = new string[22] }.SaveNpz(PathOf("a.npz"));
        Train("~/a.npz --dataset bci-iv-2a --channels FC3,Fz");

        Assert.Equal(LeftRight(24), Run($"predict ~/m.zip ~/a.npz {Events} --json").Json.Texts("truth"));
        Assert.Equal(1, Run("predict ~/m.zip ~/a.npz --all-events --json").Json.Number("accuracy"));
    }

    [Fact]
    public void AFlatTrialIsNull()
    {
        new SimulatedRun(3).SaveNpz(PathOf("a.npz"));
        new SimulatedRun(4) { Trials = 3, Distort = (_, trial, value) => trial == 1 ? 0 : value }.SaveNpz(
            PathOf("b.npz"),
            labelled: false
        );
        Train("~/a.npz");

        JsonElement json = Run("predict ~/m.zip ~/b.npz --json").Json;

        Assert.Equal(new[] { "T1", null, "T1" }, json.Texts("predicted"));
        Assert.Equal(JsonValueKind.Null, json.Items("predictions")[1].GetProperty("probabilities").ValueKind);
        Assert.Contains("b.npz,,,,,,", Run("predict ~/m.zip ~/b.npz --csv").Text);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AModelFromCSharpKnowsItsEventsFromItsSchema(bool savesSchema)
    {
        IDataView rows = TrainingRows();
        var model = _ml
            .Transforms.Conversion.MapValueToKey("Label")
            .Append(_ml.Transforms.BandPass("Filtered"))
            .Append(_ml.Transforms.ScaCsp("Features", "Filtered"))
            .Append(_ml.MulticlassClassification.Trainers.LinearDiscriminant())
            .Fit(rows);
        _ml.Model.Save(model, savesSchema ? rows.Schema : null, PathOf("m.zip"));

        Outcome bare = Run("predict ~/m.zip ~/b.edf --json");

        Assert.Equal(savesSchema ? 8 : 16, bare.Json.Items("predicted").Length);
        Assert.Equal(!savesSchema, bare.Error.Contains("[events-chosen]"));
        Assert.Equal(LeftRight(8), Run($"predict ~/m.zip ~/b.edf {Events} --json").Json.Texts("predicted"));
    }

    [Fact]
    public void ABinaryModelFromCSharpPredictsFalseOrTrue()
    {
        IDataView rows = TrainingRows();
        var model = _ml
            .Transforms.Conversion.MapValue("Label", new Dictionary<string, bool> { ["left"] = false, ["right"] = true })
            .Append(_ml.Transforms.BandPass("Filtered"))
            .Append(_ml.Transforms.ScaCsp("Features", "Filtered"))
            .Append(_ml.BinaryClassification.Trainers.LinearDiscriminant())
            .Fit(rows);
        _ml.Model.Save(model, rows.Schema, PathOf("m.zip"));

        Outcome outcome = Run("predict ~/m.zip ~/b.edf --events T1=False,T2=True --json");

        Assert.Equal(LeftRight(8).Select(side => $"{side == "right"}"), outcome.Json.Texts("predicted"));
    }

    [Fact]
    public void TheSavedSelectionHasItsDocumentedForm()
    {
        Train($"~/a.edf {Events} --classes left,right");

        _ml.Model.Load(PathOf("m.zip"), out DataViewSchema schema);

        ReadOnlyMemory<char> text = default;
        schema["Label"].Annotations.GetValue("ScaCsp.EventSelection", ref text);
        Assert.Equal("""{"version":1,"events":{"T1":"left","T2":"right"},"classes":["left","right"]}""", text.ToString());
    }

    [Fact]
    public void ANewerSelectionIsIgnoredWithAWarning()
    {
        IDataView rows = TrainingRows();
        var selection = new EventSelection(2, null, null, ["T1"], null);
        ModelFile.Save(_ml, new DecodingMethod("csp").Fit(_ml, rows), selection.AddTo(rows.Schema), PathOf("m.zip"));

        Outcome outcome = Run("predict ~/m.zip ~/b.edf --json");

        Assert.Equal(16, outcome.Json.Items("predicted").Length);
        outcome.Raised("model-events");
    }

    [Fact]
    public void InspectShowsRecordingsArchivesAndModels()
    {
        new SimulatedRun(3).SaveNpz(PathOf("a.npz"));
        Train($"~/a.edf {Events} --causal --band 8-20");

        JsonElement recording = Run("inspect ~/b.edf --json").Json,
            last = recording.Items("channels")[^1];

        Assert.Equal((100, 3200), (recording.Number("sampleRate"), recording.Number("samples")));
        Assert.Equal(("P3", "µV"), (last.Text("name"), last.Text("unit")));
        Assert.Equal(30 / Math.Sqrt(12), last.Number("std"), 0.3);
        Assert.Equal(
            [(0, "T1"), (0.25, "T0"), (4, "T2")],
            recording.Items("events")[..3].Select(item => (item.Number("onset"), item.Text("label")))
        );
        Assert.Contains("24 trials (T1: 12, T2: 12)", Run("inspect ~/a.npz").Text);
        Assert.Matches("(?s)Events: --events T1=left,T2=right.*8-20 Hz, causal", Run("inspect ~/m.zip").Text);
        Assert.True(Run("inspect ~/m.zip --json").Json.GetProperty("causal").GetBoolean());
    }

    private IDataView TrainingRows() =>
        TrialSet
            .Load(
                [PathOf("a.edf")],
                new TrialOptions
                {
                    Events = new Dictionary<string, string> { ["T1"] = "left", ["T2"] = "right" },
                }
            )
            .ToDataView(_ml);
}
