namespace ScaCsp.Cli.Tests;

/// <summary>The paper's protocol, on simulated files in the competition's layout.</summary>
public sealed class LabelFileTests : ToolTests
{
    // The files last five seconds, and only one of their channels' directions varies.
    private const string Cut = "--dataset bci-iv-2a --window 0-0.3";

    private static readonly string[] FirstDay = ["left", "right", "feet", "tongue", "tongue", "feet", "right", "left"];
    private static readonly string[] SecondDay = [.. FirstDay[2..], .. FirstDay[..2]];

    public LabelFileTests()
    {
        void Copy(string fixture, string name) =>
            File.Copy(Path.Combine(AppContext.BaseDirectory, "Fixtures", fixture), PathOf(name));
        Copy("simulated-2a-T.gdf", "A01T.gdf");
        Copy("simulated-2a-E.gdf", "A01E.gdf");
        Copy("labels-compressed.mat", "A01E.mat");
        Copy("labels-compressed.mat", "second.mat");
        File.WriteAllText(PathOf("A01T.txt"), "1\n2\n3\n4\n4\n3\n2\n1\n");
        File.Copy(PathOf("A01T.txt"), PathOf("first.txt"));
    }

    [Theory]
    [InlineData("~/A01T.gdf --test ~/A01E.gdf --labels ~/A01E.mat")]
    [InlineData("--labels ~/second.mat ~/A01T.gdf --test ~/A01E.gdf")]
    [InlineData("~/A01T.gdf --test ~/A01E.gdf --labels ~/A01E.mat --labels ~/A01T.txt")]
    [InlineData("~/A01T.gdf --test ~/A01E.gdf --labels ~/first.txt --labels ~/second.mat")]
    public void TheSecondDayGetsItsLabels(string files) =>
        Assert.Equal(SecondDay, Run($"evaluate {files} {Cut} --json").Result.Texts("truth"));

    [Fact]
    public void TrainingFilesCanTakeTheLabels() =>
        Assert.Equal(
            FirstDay,
            Run($"evaluate ~/A01E.gdf --labels ~/second.mat --test ~/A01T.gdf {Cut} --json").Result.Texts("truth")
        );

    [Theory]
    [InlineData("")]
    [InlineData(" --labels ~/A01T.txt")]
    public void TheSecondDayAsksForItsOwnLabels(string labels) =>
        Run($"evaluate ~/A01T.gdf --test ~/A01E.gdf {Cut}{labels}").AssertRefused("--labels");

    [Fact]
    public void PredictScoresUnknownCuesWithOrWithoutLabels()
    {
        Train($"~/A01T.gdf {Cut}");

        var blind = Run("predict ~/m.zip ~/A01E.gdf --json").Json;

        Assert.Equal(Enumerable.Repeat("783", 8), blind.Items("predictions").Select(row => row.Text("event")));
        Assert.False(blind.TryGetProperty("truth", out _));
        Assert.Equal(SecondDay, Run("predict ~/m.zip ~/A01E.gdf --labels ~/A01E.mat --json").Json.Texts("truth"));
    }
}
