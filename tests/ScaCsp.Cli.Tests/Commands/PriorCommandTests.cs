namespace ScaCsp.Cli.Tests;

public sealed class PriorCommandTests : ToolTests
{
    private const string WithPrior = "--method auto --prior ~/prior.zip";

    [Fact]
    public void ARecordingWithoutEventsGetsThePriorsClasses()
    {
        Assert.Contains("relies most on", Run($"train ~/a.edf {Events} --method auto --align --output ~/prior.zip").Text);
        var run = new SimulatedRun(3) { Trials = 8 };
        new EdfFile(SimulatedRun.Rate, [.. run.Channels.Zip(run.Signals(), (name, values) => new EdfChannel(name, values))])
            .Save(PathOf("blank.edf"));

        Train($"~/blank.edf {WithPrior}");
        Assert.Equal(LeftRight(8), Run($"predict ~/m.zip ~/b.edf {Events} --json").Json.Texts("predicted"));
        Run($"train ~/blank.edf {Events} {WithPrior} --output ~/m.zip").AssertRefused("has no events");
        Run($"train ~/b.edf {WithPrior} --output ~/m.zip").AssertRefused("no class 'T");
    }

    [Fact]
    public void SoDoesAnArchiveWithoutLabels()
    {
        var person = new SimulatedRun(3) { Trials = 8 };
        new SimulatedRun(1).SaveNpz(PathOf("others.npz"));
        person.SaveNpz(PathOf("blank.npz"), labelled: false);
        Assert.Contains("Saved", Run("train ~/others.npz --method auto --align --output ~/prior.zip").Text);

        Train($"~/blank.npz {WithPrior}");
        Assert.Equal(person.TrialCues, Run("predict ~/m.zip ~/blank.npz --json").Json.Texts("predicted"));
    }
}
