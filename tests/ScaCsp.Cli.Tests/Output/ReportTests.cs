namespace ScaCsp.Cli.Tests;

public sealed class ReportTests : ToolTests
{
    private string Page => File.ReadAllText(PathOf("r.html"));

    [Fact]
    public void ThePageShowsWhatAutoUsedAndWhichChannelIsFlat()
    {
        new SimulatedRun(1) { Distort = (channel, _, value) => channel == 4 ? 0 : value }.SaveEdf(PathOf("x.edf"));

        string line = $"evaluate ~/x.edf --test ~/b.edf {Events} --method auto --drop-artifacts --report ~/r.html";
        Assert.Equal(0, Run(line).ExitCode);

        Assert.Matches(@"Training</td><td[^>]*>Pz</td><td[^>]*>flat", Page);
        Assert.Matches(@"10-13 Hz</td><td style=""--share", Page);
        Assert.Contains("stronger for left", Page);
        Assert.Equal(4, Page.Split("<title>spectrum of each class").Length - 1);
        string[] phrases = ["These are the test trials", "accuracy by confidence", "Test accuracy"];
        Assert.All(phrases, words => Assert.Contains(words, Page));
        Assert.DoesNotMatch(@"<script|<link|src=|href=|url\(|NaN", Page);
    }

    [Fact]
    public void TheSubspacePageSaysThatTrainingAccuracyIsNoEstimate()
    {
        Assert.Contains("sw-null", Run($"subspaces ~/a.edf {Events} --report ~/r.html").Text);

        Assert.Contains("no estimate of performance", Page);
        Assert.Matches(@"sb-range</td><td style=""--share:1"">100.0%", Page);
        Assert.DoesNotContain("Test accuracy", Page);
    }
}
