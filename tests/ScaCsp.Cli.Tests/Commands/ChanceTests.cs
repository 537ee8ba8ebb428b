using System.Text.Json;

namespace ScaCsp.Cli.Tests;

public sealed class ChanceTests : ToolTests
{
    [Theory, InlineData("", 0.01), InlineData(" --permutations 39", 0.025), InlineData(" --test ~/b.edf", 1.0 / 256)]
    public void JsonHasTheTestAndTheQualityOfTheProbabilities(string flags, double pValue)
    {
        JsonElement result = Run($"evaluate ~/a.edf {Events}{flags} --json").Result;

        Assert.Equal(pValue, result.Number("pValue"), 1e-12);
        Assert.InRange(result.Number("meanConfidence"), 0.85, 0.99);
        Assert.InRange(result.Number("logLoss"), 0.01, 0.2);
        Assert.InRange(result.Items("accuracyInterval")[0].GetDouble(), 0.6, 0.8);
    }

    [Theory]
    [InlineData("--permutations 0", "--permutations 99")]
    [InlineData("--method strcsp", "it would be slow. Ask for one with --permutations 99")]
    [InlineData("--test ~/a.edf", "training trials too")]
    public void WithoutATestNothingIsClaimed(string flags, string reason)
    {
        Outcome json = Run($"evaluate ~/a.edf {Events} {flags} --json");

        Assert.Equal(JsonValueKind.Null, json.Result.GetProperty("pValue").ValueKind);
        Assert.False(json.Result.GetProperty("beatsChance").GetBoolean());
        Assert.Contains(reason, json.Error);
    }

    [Fact]
    public void SixBlocksClaimNothingHoweverWellTheyScore()
    {
        new SimulatedRun(3) { Trials = 6 }.SaveCsv(PathOf("blocks.csv"), "label");

        string text = Run("evaluate ~/blocks.csv --rate 100 --window 0-1").Text;

        Assert.Matches(@"scacsp +(9\d|100)\.\d%", text);
        Assert.Contains("24 trials, which count as 6 independent", text);
        Assert.Contains("6 independent blocks are too few", text);
        Assert.DoesNotContain("beats", text);
    }

    [Fact]
    public void CuesInLongRunsAreNotIndependent()
    {
        int cue = 0;
        // The second half has the other label, and a channel that has drifted.
        new SimulatedRun(3)
        {
            Cues = ["T1"],
            Distort = (channel, trial, value) => channel == 4 && trial >= 12 ? 2 * value : value,
        }.SaveEdf(PathOf("runs.edf"), rename: name => name == "T1" && cue++ >= 12 ? "T2" : name);

        Outcome outcome = Run($"evaluate ~/runs.edf {Events}");

        Assert.Matches(@"scacsp +(9\d|100)\.\d%", outcome.Text);
        Assert.Contains("only 2 runs of one class", outcome.Error);
        Assert.Contains("No test against chance was made", outcome.Text);
    }

    [Fact]
    public void TheStepsOfATrialAreClassesOnlyIfTheyAreNamed()
    {
        new SimulatedRun(3) { Cues = ["769", "770", "786"] }.SaveEdf(PathOf("steps.edf"));

        Assert.Contains("'786'", Run("evaluate ~/steps.edf --permutations 0").Raised("housekeeping"));
        Run("evaluate ~/steps.edf --classes 769,770,786 --permutations 0").NotRaised("housekeeping");
    }

    [Fact]
    public void NoResultFromADozenTrialsAsksForMore()
    {
        int cue = 0;
        new SimulatedRun(3) { Cues = ["T1"], Trials = 12 }.SaveEdf(PathOf("few.edf"), rename: _ => $"T{1 + cue++ % 2}");

        Assert.Contains("Record at least 20", Run($"evaluate ~/few.edf {Events}").Text);
    }

    [Fact]
    public void APriorIsRefusedByAMethodThatWouldIgnoreIt()
    {
        Train($"~/a.edf {Events} --method auto --align");

        Run($"evaluate ~/b.edf {Events} --prior ~/m.zip").AssertRefused("Use --method auto");
        string line = $"evaluate ~/b.edf --test ~/a.edf {Events} --prior ~/m.zip --method auto --method csp --align --json";
        Assert.Equal(2, Run(line).Json.Items("results").Length);
    }

    [Fact]
    public void ANegativeCountIsRefused() => Run($"evaluate ~/a.edf {Events} --permutations -1").AssertRefused("--permutations");
}
