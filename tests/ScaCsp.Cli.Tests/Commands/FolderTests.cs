using System.IO.Compression;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace ScaCsp.Cli.Tests;

/// <summary>Home-made folders and tables of simulated noise at 100 Hz, with a cue every 4 s.</summary>
public sealed partial class FolderTests : ToolTests
{
    private const string Header = "time,C3,C4,Cz,Pz,marker";

    private readonly Random _random = new(0);

    [Theory]
    [InlineData("info.txt", "1 C3\n2 Cz\n3 Pz\n4 C4\n")]
    [InlineData("results.csv", "model,accuracy\nlda,0.71\nsvm,0.68\n")]
    [InlineData("a_features.csv", "alpha,beta,label\n0.1,0.2,1\n0.3,0.1,2\n")]
    [InlineData("run3.csv", "")]
    [InlineData("run3.csv", Header + "\n0,1,2,3,4,\n0.01,1,oops\"\n0.02,1,2,x,4,\n")]
    [InlineData("run3.edf", "0       cut off")]
    public void AStrayFileDoesNotEndTheRun(string name, string content)
    {
        Write("f/run1.csv", Log());
        Write("f/run2.csv", Log());
        File.WriteAllText(PathOf($"f/{name}"), content);

        Outcome outcome = Evaluate("~/f", "left 12, right 12");

        Assert.Contains(name, outcome.Raised("passed-over"));
        Assert.NotEqual(0, Run($"evaluate ~/f/run1.csv ~/f/{name}").ExitCode);
    }

    [Fact]
    public void AnotherMontageIsNamedAndPassedOver()
    {
        Write("f/a.csv", Log(header: "time,O1,O2,Cz,Pz,marker"));
        Write("f/b.csv", Log());
        Write("f/c.csv", Log());

        Assert.Contains("O1, O2", Evaluate("~/f", "left 12, right 12").Raised("passed-over"));
        Evaluate("~/f --channels Cz,Pz", "left 18, right 18");
    }

    [Theory]
    [InlineData("{0}/{1}.csv", "loose.csv")]
    [InlineData("{0}/raw/{1}.csv", null)]
    public void TheClassIsTheFolderThatDiffers(string pattern, string? loose)
    {
        WriteTrials(pattern, "left", "right");
        Write(
            "f/left/0_bands.csv",
            Enumerable.Range(0, 90).Select(row => Invariant($"{row / 10.0},{Cells()}")).Prepend("time,a,b,c,d")
        );
        if (loose is not null)
            Write($"f/{loose}", Trial());
        else
            File.Move(PathOf("f/left/0_bands.csv"), PathOf("f/left/raw/0_bands.csv"));

        Outcome outcome = Evaluate("~/f --class-from folder", "left 6, right 6");

        Assert.Contains("0_bands.csv", outcome.Raised("passed-over"));
        if (loose is not null)
            Assert.Contains(loose, outcome.Raised("file-skipped"));
    }

    [Theory]
    [InlineData("{0}/{1}.csv", false)]
    [InlineData("{2}_{0}_{1}.csv", true)]
    [InlineData("{3}_{0}_{1}.csv", true)]
    public void TheFirstRefusalHasAllThatIsMissing(string pattern, bool isTimed)
    {
        WriteTrials(pattern, "push", "pull", isTimed);

        FollowAdvice("~/f", "pull 6, push 6");
    }

    [Fact]
    public void TheAdviceNamesTheMarkerColumnWithTheRate()
    {
        Write(
            "run.csv",
            Enumerable.Range(0, 5000).Select(row => $"{Cells()},{(row % 400 == 100 && row < 4800 ? 1 + row / 400 % 2 : 0)}")
        );

        FollowAdvice("~/run.csv", "1 6, 2 6");
    }

    [Fact]
    public void TheAdvisedWindowFits()
    {
        Write(
            "run.csv",
            Enumerable
                .Range(0, 3600)
                .Select(row => Invariant($"{row / 100.0},{Cells()},{(row % 300 < 200 ? LeftRight(12)[row / 300] : "")}"))
                .Prepend("time,C3,C4,Cz,Pz,label")
        );

        FollowAdvice("~/run.csv", "left 6, right 6");
    }

    [Theory]
    [InlineData(2800, "28.0,1.2,3.28.01,1,2,3,4,")]
    [InlineData(2800, "28.0,1.2\0\0\0\u0002,2,3,4,")]
    [InlineData(5001, "50.0,1.2\nRecording stopped")]
    public void ATornLineIsAGap(int line, string text)
    {
        List<string> lines = [.. Log()];
        lines.Insert(line, text);
        Write("run.csv", lines);
        Write("many.csv", lines.Select((own, index) => index % 100 == 99 && index > 300 ? "1,2" : own));

        Assert.Contains($"line {line + 1}", Evaluate("~/run.csv", "left 6, right 6").Raised("cut-off"));
        Run("evaluate ~/many.csv").AssertRefused("line 400");
    }

    [Fact]
    public void AMarkerMayFirstComeLateInATableWithoutHeader()
    {
        Write("run.csv", Log(lead: 500).Skip(1));

        Evaluate("~/run.csv", "left 6, right 6").Raised("layout");
    }

    [Fact]
    public void AZippedTableIsReadAndAModelIsNot()
    {
        Write("plain/run.csv", Log());
        Directory.CreateDirectory(PathOf("f"));
        ZipFile.CreateFromDirectory(PathOf("plain"), PathOf("f/run.zip"));
        Assert.Contains("Saved", Run("train ~/f --output ~/f/model.zip").Text);

        Evaluate("~/f", "left 6, right 6");
    }

    [Fact]
    public void ARowMayHoldATrial()
    {
        string header = string.Join(
            ',',
            ((string[])["C3", "C4"]).SelectMany(name => Enumerable.Range(0, 100).Select(t => $"{name}_{t}"))
        );
        Write("run.csv", LeftRight(12).Select(label => $"{Cells(200)},{label}").Prepend($"{header},label"));

        Evaluate("~/run.csv --rate 100", "left 6, right 6").Raised("prefiltered");
    }

    [Fact]
    public void LongCuesCanBeCutIntoManyWindows()
    {
        Write(
            "run.csv",
            Enumerable.Range(0, 9000).Select(row => Invariant($"{row / 100.0},{Cells()}")).Prepend("time,C3,C4,Cz,Pz")
        );
        Write(
            "run_events.csv",
            LeftRight(8).Select((label, index) => $"{11 * index},10.6,{label}").Prepend("onset,duration,label")
        );

        Assert.Contains("--blocks", Evaluate("~/run.csv", "left 4, right 4").Raised("long-blocks"));
        Evaluate("~/run.csv --blocks", "left 20, right 20");
    }

    [Fact]
    public void CommasCannotBothSeparateAndMarkDecimals()
    {
        Write("run.csv", Enumerable.Range(0, 500).Select(_ => Cells().Replace('.', ',')));

        Run("evaluate ~/run.csv --rate 100").AssertRefused("decimals");
    }

    [Theory]
    [InlineData(8, 20, 125)]
    [InlineData(4, 9, 256)]
    [InlineData(32, 36, 2000)]
    [InlineData(32, 34, 2000)]
    public void BrainFlowsBoardsGiveOnlyTheirEeg(int eeg, int clock, int rate)
    {
        Write(
            "run.csv",
            Enumerable
                .Range(0, 4 * rate)
                .Select(row =>
                    Invariant($"{row % 256},{Cells(eeg)},{Cells(clock - eeg - 1, 0.1)},{1.7e9 + (double)row / rate:0.000000},0")
                )
        );

        Assert.Equal(eeg, EegOf("~/run.csv"));
    }

    [Fact]
    public void EmotivsGyrosAreNoEeg()
    {
        Write(
            "bare.csv",
            Enumerable.Range(0, 500).Select(row => $"{row % 129},0,{Cells(14, offset: 4200)},{Cells(3, offset: 1650)},0")
        );
        Write(
            "emokit.csv",
            Enumerable.Range(0, 500).Select(_ => $"{Cells(2)},20,20,?").Prepend("F3 Value,F4 Value,X Value,Y Value,Z Value")
        );

        Assert.Equal((14, 2), (EegOf("~/bare.csv --rate 128"), EegOf("~/emokit.csv --rate 128")));
    }

    [Theory]
    [InlineData("28-02-2021", "04-03-2021")]
    [InlineData("02_28_2021", "03_14_2021")]
    [InlineData("210228", "210304")]
    [InlineData("2021-02-28 morning", "2021-03-04_17-30")]
    [InlineData("imagery_2021-02-28", "imagery_2021-03-04")]
    public void DatedFoldersAreOnePersonsDays(string first, string last)
    {
        Write($"ann/{first}/run.csv", Log());
        Write($"ann/{last}/run.csv", Log(cues: 8));

        Outcome outcome = Run("study ~/ann --protocol days --json");

        Assert.Equal(["ann"], outcome.Json.Texts("people"));
        Assert.Equal(8, outcome.Result.Number("trials"));
        outcome.Raised("people");
        Run("study ~/ann").Raised("days-pooled");
    }

    [Fact]
    public void APersonIsScoredOnTheChannelsThatTheirDaysShare()
    {
        Write("f/sub-01/day1/run.csv", Log());
        Write("f/sub-01/day2/run.csv", Log(header: "time,C3,C4,Cz,Oz,marker"));

        Outcome outcome = Run("study ~/f --protocol days --json");

        Assert.Equal(12, outcome.Result.Number("trials"));
        Assert.Contains("C3, C4, Cz", outcome.Raised("channels-left-out"));
    }

    [GeneratedRegex("--(rate|(class-from|classes|label-column|window) [a-z0-9,.-]*[a-z0-9])")]
    private static partial Regex AdvisedFlag();

    /// <summary>Takes the first choice of each flag in the refusal. Only the user can know the rate.</summary>
    private void FollowAdvice(string files, string expected)
    {
        Outcome refusal = Run($"evaluate {files}");
        IEnumerable<string> flags = AdvisedFlag()
            .Matches(refusal.Error)
            .Select(match => match.Value)
            .DistinctBy(flag => flag.Split(' ')[0]);

        Assert.NotEqual(0, refusal.ExitCode);
        Evaluate($"{files} {string.Join(' ', flags).Replace("--rate", "--rate 100")}", expected);
    }

    private Outcome Evaluate(string arguments, string expected)
    {
        Outcome outcome = Run($"evaluate {arguments} --permutations 0 --json");
        var sizes = outcome.Result.Texts("truth").CountBy(label => label).Select(size => $"{size.Key} {size.Value}");
        Assert.Equal(expected, string.Join(", ", sizes.Order(StringComparer.Ordinal)));
        return outcome;
    }

    private int EegOf(string arguments) =>
        Run($"inspect {arguments} --json").Json.Items("channels").Count(channel => channel.Text("kind") == "eeg");

    private string Cells(int count = 4, double size = 40, double offset = 0) =>
        string.Join(
            ',',
            Enumerable.Range(0, count).Select(_ => Invariant($"{offset + size * (_random.NextDouble() - 0.5):0.000}"))
        );

    private string[] Log(string header = Header, int lead = 100, int cues = 12)
    {
        string Marker(int row) =>
            row >= lead && (row - lead) % 400 == 0 ? LeftRight(cues).ElementAtOrDefault((row - lead) / 400) : "";
        return [header, .. Enumerable.Range(0, lead + 4900).Select(row => Invariant($"{row / 100.0},{Cells()},{Marker(row)}"))];
    }

    private string[] Trial(bool isTimed = true) =>
        isTimed
            ? ["time,C3,C4,Cz,Pz", .. Enumerable.Range(0, 300).Select(row => Invariant($"{row / 100.0},{Cells()}"))]
            : [.. Enumerable.Range(0, 300).Select(_ => Cells())];

    private void WriteTrials(string pattern, string first, string second, bool isTimed = true)
    {
        for (int trial = 0; trial < 12; trial++)
            Write(
                "f/"
                    + string.Format(
                        null,
                        pattern,
                        trial % 2 == 0 ? first : second,
                        trial,
                        trial % 4 < 2 ? "ann" : "bob",
                        trial % 5 == 0 ? "trail" : "trial"
                    ),
                Trial(isTimed)
            );
    }

    private void Write(string name, IEnumerable<string> lines)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllLines(PathOf(name), lines);
    }
}
