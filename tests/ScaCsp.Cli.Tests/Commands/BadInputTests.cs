namespace ScaCsp.Cli.Tests;

public sealed class BadInputTests : ToolTests
{
    [Theory]
    [InlineData("evaluat ~/a.edf", "'evaluat' is not expected")]
    [InlineData("evaluate", "See scacsp evaluate --help")]
    [InlineData("evaluate ~/a.edf --fold 3", "no option --fold")]
    [InlineData("evaluate ~/none.edf", "no such file")]
    [InlineData("evaluate ~/*.bdf", "no file matches")]
    [InlineData("evaluate ~/a.edf --method svm", "no method 'svm'")]
    [InlineData("evaluate ~/a.edf --method csp", "--classes, or use --method scacsp")]
    [InlineData("evaluate ~/a.edf --events T7=left", "The events are")]
    [InlineData("evaluate ~/a.edf --events T1=", "no class")]
    [InlineData("evaluate ~/a.edf --events T1=a,T1=b", "both a and b")]
    [InlineData("evaluate ~/a.edf --events T1=left", "only one class")]
    [InlineData("evaluate ~/a.edf --dataset physionet", "(--events)")]
    [InlineData("evaluate ~/a.edf --dataset 2b", "physionet or bci-iv-2a")]
    [InlineData("evaluate ~/a.edf --channels C3,,C4", "--channels")]
    [InlineData("evaluate ~/a.edf --band 7-60", "--band")]
    [InlineData("evaluate ~/a.edf --band 31-7", "--band takes")]
    [InlineData("evaluate ~/a.edf --window 0,5-2,5", "--window takes")]
    [InlineData("evaluate ~/a.edf --band none --causal", "--causal needs")]
    [InlineData("evaluate ~/a.edf --band none --method fb-scacsp", "--band none")]
    [InlineData("evaluate ~/a.edf --align --align-online", "not both")]
    [InlineData("evaluate ~/a.edf --align --method fb-scacsp", "Leave --align")]
    [InlineData("evaluate ~/a.edf --folds 1", "at least 2")]
    [InlineData("evaluate ~/a.edf --folds 500", "Use --folds 24")]
    [InlineData("evaluate ~/a.edf ~/b.edf --fold-by file --folds 3", "as many files")]
    [InlineData("evaluate ~/a.edf --fold-by file", "Give more files")]
    [InlineData("evaluate --report ~/b.edf ~/a.edf", "overwrite a data file")]
    [InlineData("train ~/a.edf", "--output")]
    [InlineData("train ~/a.edf --method paper --output ~/m.zip", "one method")]
    [InlineData("train ~/a.edf --output ~/a.edf", "overwrite an input")]
    [InlineData("train ~/a.edf --events T7=left --output ~/none/m.zip", "folder does not exist")]
    [InlineData("predict ~/a.edf ~/b.edf", "cannot be loaded as a model")]
    [InlineData("predict ~/a.edf ~/b.edf --json --csv", "not both")]
    public void GivesOneMessageAndChangesNothing(string line, string words)
    {
        Run(line).AssertRefused(words);

        Assert.Equal(["a.edf", "b.edf"], Files);
    }

    [Fact]
    public void LibraryAdviceNamesTheFlag()
    {
        new SimulatedRun(3).SaveCsv(PathOf("a.csv"), "label");
        new SimulatedRun(3) { Trials = 2 }.SaveEdf(PathOf("short.edf"));

        Run("inspect ~/a.csv").AssertRefused("--rate");
        Run($"evaluate ~/short.edf {Events}").AssertRefused("--classes");
        Run($"evaluate ~/a.edf --test ~/short.edf {Events} --align").AssertRefused("Use --align-online");
    }

    [Fact]
    public void PredictNamesAMissingChannel()
    {
        Train($"~/a.edf {Events}");
        new SimulatedRun(3) { Channels = ["C3", "C4", "Cz", "Fz", "Pz", "F3", "F4"] }.SaveEdf(PathOf("fewer.edf"));

        Run("predict ~/m.zip ~/fewer.edf").AssertRefused("P3");
    }

    [Fact]
    public void FailedOrCancelledTrainingKeepsTheOldModel()
    {
        Train($"~/b.edf {Events}");
        byte[] old = File.ReadAllBytes(PathOf("m.zip"));

        Run("train ~/a.edf --method csp --output ~/m.zip").AssertRefused("two classes");
        Outcome cancelled = Outcome.InProcess(Arguments("train ~/a.edf --output ~/m.zip"), new CancellationToken(canceled: true));

        Assert.Equal((130, ""), (cancelled.ExitCode, cancelled.Output));
        Assert.Equal(old, File.ReadAllBytes(PathOf("m.zip")));
        Assert.Equal(["a.edf", "b.edf", "m.zip"], Files);
    }

    [Fact]
    public void WorkThatWasLeftBehindWritesNoFile()
    {
        using var job = new Job(new Terminal(TextWriter.Null, TextWriter.Null), new CancellationToken(canceled: true));

        Assert.Throws<OperationCanceledException>(() => job.WriteFile(() => Assert.Fail("The file was written.")));
    }

    [Fact]
    public void WrappersAndParameterNamesAreDropped() =>
        Assert.Equal(
            "Too many.",
            ErrorMessage.Of(
                new InvalidOperationException("Splitter failed", new ArgumentOutOfRangeException("count", 3, "Too many."))
            )
        );
}
