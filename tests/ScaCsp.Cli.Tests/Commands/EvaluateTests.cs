using System.Text.Json;
using Microsoft.ML;
using ScaCsp.MLNet.IO;

namespace ScaCsp.Cli.Tests;

public sealed class EvaluateTests : ToolTests
{
    [Theory]
    [InlineData("~/a.edf", 24)]
    [InlineData("~/?.edf --fold-by file", 32)]
    [InlineData("~/*.edf --fold-by time --folds 4", 32)]
    [InlineData("~/a.edf --test ~/b.edf", 8)]
    [InlineData("~/a.edf --test ~/b.edf --band none --window 0-2.5 --channels c4,C3", 8)]
    [InlineData("~/a.edf --test ~/b.edf --causal --align-online --scale variance --band 8-20", 8)]
    [InlineData("--method fb-scacsp ~/a.edf --test ~/b.edf", 8)]
    [InlineData("--method recommended ~/a.edf --test ~/b.edf ~/b.edf", 16)]
    public void JsonGivesTheScoredTrialsInFileOrder(string flags, int trials)
    {
        JsonElement result = Run($"evaluate {flags} {Events} --json").Result;

        Assert.Equal(LeftRight(trials), result.Texts("truth"));
        Assert.Equal(LeftRight(trials), result.Texts("predicted"));
        Assert.Equal((1, 1), (result.Number("accuracy"), result.Number("kappa")));
    }

    [Fact]
    public void TextHasScoresChanceConfusionAndRank()
    {
        new SimulatedRun(3) { Distort = (channel, _, value) => channel == 7 ? 0 : value }.SaveEdf(PathOf("flat.edf"));

        string text = Run($"evaluate ~/flat.edf {Events} --method trcsp --folds 3").Text;

        Assert.Matches(@"trcsp +100\.0% +1\.00", text);
        Assert.Matches(@"left +12 +0\s+right +0 +12", text);
        Assert.All(["3-fold", "beats chance", "Tikhonov weight 0", "rank 7 in 8", "1 of 8 channels (P3)"], words =>
            Assert.Contains(words, text)
        );
    }

    [Fact]
    public void PaperExpandsAndSaysWhenCnsrDidNothing()
    {
        string line = $"evaluate ~/a.edf --test ~/b.edf {Events} --channels C3,C4,Cz --method csp --method paper";

        string[] methods = [.. Run($"{line} --json").Json.Items("results").Select(result => result.Text("method"))];

        Assert.Equal(["csp", "trcsp", "scsp", "strcsp", "scacsp"], methods[..5]);
        Assert.Equal(12, methods.Length);
        Assert.Contains("CNSR had no effect", Run(line).Text);
    }

    [Fact]
    public void BatchAlignmentIsDeclared()
    {
        string line = $"evaluate --align ~/a.edf --test ~/b.edf {Events}";
        Outcome json = Run($"{line} --json");

        Assert.Contains("unlabelled test recording", Run(line).Text);
        Assert.Contains("unlabelled test recording", json.Error);
        Assert.True(json.Json.GetProperty("usedUnlabelledTestData").GetBoolean());
    }

    [Fact]
    public void MisleadingTestFilesAreWarnedOf()
    {
        File.Copy(PathOf("a.edf"), PathOf("copy.edf"));
        new SimulatedRun(3) { Cues = ["T1"] }.SaveEdf(PathOf("left.edf"));
        new SimulatedRun(3) { Cues = ["T1", "T2", "T3"] }.SaveEdf(PathOf("three.edf"));

        Assert.DoesNotContain("b.edf", Run($"evaluate ~/a.edf --test ~/b.edf {Events}").Error);
        Assert.Contains("also a training file", Run($"evaluate ~/a.edf --test ~/copy.edf {Events}").Error);
        Assert.Contains("Trials of T3 count as wrong", Run("evaluate ~/a.edf --test ~/three.edf").Error);
        Assert.Contains("only the class left", Run($"evaluate ~/a.edf --test ~/left.edf {Events} --align").Error);
    }

    [Fact]
    public void DefaultFoldsShrinkToTheData()
    {
        Outcome outcome = Run($"evaluate ~/b.edf {Events} --json");

        Assert.Equal(4, outcome.Json.Number("folds"));
        Assert.Contains("Using 4 folds", outcome.Error);
    }

    [Theory]
    [InlineData("stratified")]
    [InlineData("time")]
    public void WindowsOfABlockShareAFold(string rule)
    {
        new SimulatedRun(3) { Trials = 7 }.SaveCsv(PathOf("blocks.csv"), "label");
        var options = new TrialOptions
        {
            SampleRate = SimulatedRun.Rate,
            WindowStart = 0,
            WindowEnd = 1,
        };
        var experiment = Experiment.Load(new MLContext(), [PathOf("blocks.csv")], options: new() { Trials = options });

        var folds = Folds.Assign(experiment, new() { FoldBy = Enum.Parse<FoldRule>(rule, ignoreCase: true), Folds = 3 });

        Assert.Equal(28, folds.OfTrials.Length);
        Assert.Equal(3, folds.OfTrials.Distinct().Count());
        Assert.Equal(7, experiment.Training.Trials.Select(trial => trial.Group).Zip(folds.OfTrials).Distinct().Count());
    }

    [Theory]
    [InlineData("~/noisy.edf")]
    [InlineData("~/noisy.edf --fold-by time")]
    [InlineData("~/noisy.edf --test ~/noisy.edf --align")]
    [InlineData("~/noisy.npz --test ~/noisy.npz")]
    public void DroppingArtifactsStillScoresEveryTrial(string files)
    {
        var run = new SimulatedRun(3)
        {
            Trials = 48,
            Distort = (channel, trial, value) =>
                channel == 2 ? 0
                : trial == 5 ? 30 * value
                : value,
        };
        run.SaveEdf(PathOf("noisy.edf"));
        run.SaveNpz(PathOf("noisy.npz"));

        JsonElement result = Run($"evaluate {files} {Events} --drop-artifacts --json").Result;

        Assert.Equal(LeftRight(48), result.Texts("truth"));
        Assert.All(result.Texts("predicted"), Assert.NotNull);
        Assert.Empty(result.Texts("notes"));
        Assert.Contains("1 of 48 training trials and 1 of 8", Run($"evaluate {files} {Events} --drop-artifacts").Text);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --test ~/y.npz")]
    public void DroppedTrialsDoNotShapeTheModel(string test)
    {
        string[] Predicted(double gain, string flags)
        {
            new SimulatedRun(3)
            {
                Trials = 48,
                // A huge rhythm of the other class, which hides that class from a fit that sees it.
                Distort = (channel, trial, value) => (channel, trial) is (0, 5) or (1, 20) ? gain * value : value,
            }.SaveNpz(PathOf("x.npz"));
            new SimulatedRun(2) { Trials = 48 }.SaveNpz(PathOf("y.npz"));
            string line = $"evaluate ~/x.npz{test} {Events} --scale variance --channels 1,2{flags} --json";
            return [.. Run(line).Result.Texts("predicted").Where((_, trial) => trial is not (5 or 20))];
        }

        Assert.NotEqual(Predicted(1, ""), Predicted(100, ""));
        Assert.Equal(Predicted(1, ""), Predicted(100, " --drop-artifacts"));
    }

    [Fact]
    public void AnArchiveIsFilteredOnlyOnRequest()
    {
        new SimulatedRun(3) { Trials = 40 }.SaveNpz(PathOf("x.npz"));

        Assert.Equal(1, Run("evaluate ~/x.npz --json").Result.Number("accuracy"));
        Assert.Equal(1, Run("evaluate ~/x.npz --rate 100 --json").Result.Number("accuracy"));
        Assert.InRange(Run("evaluate ~/x.npz --rate 100 --band 35-45 --json").Result.Number("accuracy"), 0, 0.8);
        Run("evaluate ~/x.npz --band 8-30").AssertRefused("--band needs --rate");
    }

    [Fact]
    public void SubspacesPrintsBothGrids()
    {
        string line = $"subspaces ~/a.edf --test ~/b.edf {Events} --channels C3,C4,Cz";

        string text = Run(line).Text;
        JsonElement[] cells = Run($"{line} --json").Json.Items("cells");

        Assert.Matches(@"(?s)resubstitution.*sb-range +100\.0%.*Test accuracy.*sw-null( +-){7}.*semi-empty", text);
        Assert.Equal(42, cells.Length);
        Assert.Equal(
            ("sb-range", "all", 1),
            (cells[6].Text("filters"), cells[6].Text("components"), cells[6].Number("testAccuracy"))
        );
        Assert.True(cells[3].GetProperty("semiEmpty").GetBoolean());
    }
}
