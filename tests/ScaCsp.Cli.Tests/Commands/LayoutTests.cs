using System.Text.Json;
using static System.FormattableString;

namespace ScaCsp.Cli.Tests;

public sealed class LayoutTests : ToolTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void AFolderOfTrialsIsEvaluatedTrainedOnAndPredicted()
    {
        foreach (var (index, label) in LeftRight(8).Index())
            Table($"trials/{label}/{index}.csv", label, 3 + 0.01 * index);
        Table("new/1.csv", "right", 2.95);

        Run("evaluate ~/trials --rate 100").AssertRefused("add --class-from folder");
        Assert.Equal(1, Run("evaluate ~/trials --class-from folder --rate 100 --json").Result.Number("accuracy"));
        Train("~/trials --class-from folder --rate 100");
        JsonElement[] trials = Run("predict ~/m.zip ~/trials/left/0.csv ~/new --json").Json.Items("predictions");
        Assert.Equal([("left", "left"), (null, "right")], trials.Select(trial => (trial.Text("truth"), trial.Text("predicted"))));
        Assert.Contains("--class-from folder", Run("inspect ~/m.zip").Text);
        Assert.Equal(8, Run("inspect ~/trials --rate 100 --json").Json.Items("files").Length);
        Assert.Contains("not read", Run("inspect ~/trials").Text);
    }

    [Fact]
    public void OneFileForEachClassGivesAResultAndNoClaim()
    {
        Table("long/ann_left.csv", "left", 21);
        Table("long/ann_right.csv", "right", 21);
        Outcome outcome = Run("evaluate ~/long --class-from name --classes left,right --rate 100");

        Assert.Contains("10-fold cross-validation, in time order within blocks", outcome.Text);
        Assert.Contains("learn the file", outcome.Error);
        Assert.DoesNotContain("beats chance", outcome.Text);
        Run("evaluate ~/long --rate 100").AssertRefused("add --class-from name --classes left,right");
    }

    [Fact]
    public void WindowsThatAllOverlapAreNotSplit()
    {
        Outcome outcome = Run($"evaluate ~/a.edf {Events} --window 0-5");

        outcome.AssertRefused("the data has 1");
        Assert.Contains("a shorter window (--window)", outcome.Error);
    }

    [Fact]
    public void TestTrialsThatWereTrainedOnArePointedOutInAnyFile()
    {
        new SimulatedRun(1).SaveEdf(PathOf("renamed.edf"), cue => cue.ToLowerInvariant());

        Assert.Contains("renamed.edf: this test file", Run($"evaluate ~/a.edf --test ~/renamed.edf {Events}").Error);
        Assert.DoesNotContain("too high", Run($"evaluate ~/a.edf --test ~/b.edf {Events}").Error);
    }

    [Fact]
    public void AModelRemembersToResample()
    {
        Train($"~/a.edf {Events} --resample 80");

        Assert.Equal(80, Run("inspect ~/m.zip --json").Json.Number("sampleRate"));
        Assert.Equal(
            LeftRight(8),
            Run("predict ~/m.zip ~/b.edf --json").Json.Items("predictions").Select(trial => trial.Text("predicted"))
        );
    }

    [Fact]
    public void EventsFilesArePairedWithTrainingAndTestFiles()
    {
        foreach (var (name, trials) in new[] { ("first", 24), ("second", 8) })
            File.WriteAllLines(
                PathOf(name),
                LeftRight(trials).Select((label, trial) => $"{4 * trial},{label}").Prepend("onset,label")
            );
        JsonElement result = Run("evaluate ~/a.edf --test ~/b.edf --events-file ~/first --events-file ~/second --json").Result;

        Assert.Equal(LeftRight(8), result.Texts("predicted"));
        Run("evaluate ~/a.edf ~/b.edf --events-file ~/first").AssertRefused("one for each recording (--events-file)");
    }

    [Theory]
    [InlineData("", 300)]
    [InlineData(" --window 0-1", 100)]
    [InlineData(" --window 0-1 --band 7-31", 100)]
    public void AnArchiveWithItsRateIsFilteredAndCropped(string flags, int samples)
    {
        float[] values = [.. LeftRight(12).SelectMany(label => Signals(label, 3).SelectMany(channel => channel))];
        File.WriteAllBytes(
            PathOf("x.npz"),
            NpzFile.Archive(
                ("X", NpzFile.Floats(values, 12, 2, 300)),
                ("y", NpzFile.Texts(LeftRight(12))),
                ("rate", NpzFile.Scalar(100)),
                ("tmin", NpzFile.Scalar(-1))
            )
        );
        Train($"~/x.npz{flags}");

        Assert.Equal(samples, Run("inspect ~/m.zip --json").Json.Number("samples"));
        Assert.Equal(
            LeftRight(12),
            Run("predict ~/m.zip ~/x.npz --json").Json.Items("predictions").Select(trial => trial.Text("predicted"))
        );
    }

    [Fact]
    public void InspectPointsOutAFlatChannel()
    {
        new SimulatedRun(3) { Distort = (channel, _, value) => channel == 2 ? 0 : value }.SaveEdf(PathOf("flat.edf"));

        Assert.Contains("Poor signal: Cz (flat for 100% of the time)", Run("inspect ~/flat.edf").Text);
        Assert.Empty(Run("inspect ~/a.edf --json").Json.Items("problems"));
    }

    /// <summary>C3 carries a 12 Hz rhythm for the left hand, and C4 for the right.</summary>
    private float[][] Signals(string label, double seconds) =>
        [
            .. LeftRight(2)
                .Select(side =>
                    Enumerable
                        .Range(0, (int)Math.Round(100 * seconds))
                        .Select(n => (side == label ? 15 * float.SinPi(0.24f * n) : 0) + 30 * _random.NextSingle())
                        .ToArray()
                ),
        ];

    private void Table(string name, string label, double seconds)
    {
        float[][] signals = Signals(label, seconds);
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllLines(
            PathOf(name),
            signals[0].Zip(signals[1], (left, right) => Invariant($"{left},{right}")).Prepend("C3,C4")
        );
    }
}
