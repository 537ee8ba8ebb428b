using System.Text.Json;

namespace ScaCsp.Cli.Tests;

public sealed class StudyTests : ToolTests
{
    private const string Study = $"study ~/all {Events}";

    public StudyTests()
    {
        foreach (var (seed, path) in ((string[])["ann/day1", "ann/day2", "bo/day1", "bo/day2", "cy/day1", "cy/day2"]).Index())
            Save(path, Noisy(seed));
    }

    [Theory]
    [InlineData("--folds 4", "~/all/bo --folds 4 --permutations 0")]
    [InlineData("--fold-by file", "~/all/bo --fold-by file --permutations 0")]
    [InlineData("--protocol days", "~/all/bo/day1.edf --test ~/all/bo/day2.edf")]
    [InlineData("--protocol days --drop-artifacts", "~/all/bo/day1.edf --test ~/all/bo/day2.edf --drop-artifacts")]
    [InlineData("--protocol first-run --align", "~/all/bo/day1.edf --test ~/all/bo/day2.edf --align")]
    [InlineData("--protocol people", "~/all/ann ~/all/cy --test ~/all/bo")]
    public void APersonsScoreIsWhatEvaluateGives(string study, string evaluate)
    {
        JsonElement own = Result(Run($"{Study} {study} --json").Json, "bo"),
            alone = Run($"evaluate {evaluate} {Events} --json").Result;

        Assert.InRange(alone.Number("accuracy"), 0.3, 0.99);
        Assert.Equal(alone.Number("accuracy"), own.Number("accuracy"));
        Assert.Equal(alone.Number("logLoss"), own.Number("logLoss"), 1e-3);
    }

    [Fact]
    public void DroppedChannelsAreDroppedFromTheTestDayToo()
    {
        Save("bo/day1", new SimulatedRun(1) { Distort = (channel, _, value) => channel == 5 ? value / 1000 : value });
        Save("bo/day2", new SimulatedRun(2));

        Assert.Equal(1, Result(Run($"{Study} --protocol days --drop-artifacts --json").Json, "bo").Number("accuracy"));
    }

    [Fact]
    public void PairsAreAveraged()
    {
        Save("di/day1", Noisy(7) with { Cues = ["a", "b", "c"] });
        double Alone(string pair) =>
            Run($"evaluate ~/all/di --events {pair} --folds 3 --permutations 0 --json").Result.Number("accuracy");

        JsonElement study = Run("study ~/all --events a,b,c --people di --pairs --folds 3 --json").Json;

        Assert.Equal((Alone("a,b") + Alone("a,c") + Alone("b,c")) / 3, Result(study, "di").Number("accuracy"), 1e-12);
    }

    [Fact]
    public void APriorHasSeenNothingOfItsPerson()
    {
        JsonElement Bo() =>
            Run($"{Study} --protocol days --method auto --also prior --json")
                .Json.Items("results")
                .Single(result => (result.Text("person"), result.Text("method")) == ("bo", "auto:prior"));
        Train($"~/all/ann ~/all/cy {Events} --method auto --align");
        string own = $"evaluate ~/all/bo/day1.edf --test ~/all/bo/day2.edf {Events} --method auto --align --json";
        double withPrior = Run($"{own} --prior ~/m.zip").Result.Number("logLoss");

        Assert.Equal(withPrior, Bo().Number("logLoss"), 1e-4);
        Assert.NotEqual(withPrior, Run(own).Result.Number("logLoss"), 1e-3);
    }

    [Theory]
    [InlineData("days")]
    [InlineData("people")]
    public void BadFilesCostOnlyTheirPerson(string protocol)
    {
        File.WriteAllBytes(PathOf("all/ann/day1.edf"), [1, 2, 3]);
        File.WriteAllBytes(PathOf("all/ann/day2.edf"), [1, 2, 3]);

        Outcome outcome = Run($"{Study} --protocol {protocol} --json");

        Assert.Equal(["bo", "cy"], outcome.Json.Texts("comparedPeople"));
        Assert.Contains("day1.edf", Assert.Single(outcome.Json.Items("failures")).Text("reason"));
        outcome.Raised("not-scored");
        Assert.Contains("warning: ann is left out", outcome.Error);
    }

    [Fact]
    public void PeopleArePooledInTheCommonestLayout()
    {
        string[] usual = new SimulatedRun(0).Channels;
        Save("ann/day1", Noisy(0) with { Channels = [.. usual, "O1"] });
        Save("ann/day2", Noisy(1) with { Channels = [.. usual, "O1"] });
        Save("di/day1", Noisy(9) with { Channels = usual[..4] });

        JsonElement study = Run($"{Study} --protocol people --json").Json;

        Assert.Equal(["ann", "bo", "cy"], study.Texts("comparedPeople"));
        Assert.Equal("di", Assert.Single(study.Items("failures")).Text("person"));
    }

    [Fact]
    public void AFileThatTwoPeopleShareIsPointedOut()
    {
        File.Copy(PathOf("all/ann/day1.edf"), PathOf("all/bo/day3.edf"));

        Assert.Matches(@"day3\.edf: it repeats trials of .*day1\.edf", Run($"{Study} --protocol people").Raised("copies"));
    }

    [Fact]
    public void AFlatPersonDoesNotFailTheOthers()
    {
        Save("di/day1", new SimulatedRun(9) { Distort = (_, _, _) => 0 });

        Assert.Equal(["ann", "bo", "cy"], Run($"{Study} --protocol people --align --json").Json.Texts("comparedPeople"));
    }

    [RealDataTheory]
    [InlineData("physionet --classes left,right --fold-by file", "S002", 45, 33)]
    [InlineData("bci-iv-2a --protocol days", "A01", 288, 229)]
    public void KnownDataSetsNeedNoEvents(string line, string person, int trials, int right)
    {
        string[] words = $"{line} --people {person} --json".Split(' ');

        JsonElement result = Outcome.InProcess(["study", RealData.PathOf(words[0]), .. words[1..]]).Result;

        Assert.Equal((trials, (double)right / trials), ((int)result.Number("trials"), result.Number("accuracy")));
    }

    [Fact]
    public void AMethodThatFailsOnOnePersonIsSaidToShrinkTheComparison()
    {
        Directory.Delete(PathOf("all"), recursive: true);
        foreach (var (person, cues) in new[] { ("ann", 2), ("bo", 2), ("cy", 3) })
            new SimulatedRun(cues) { Cues = ((string[])["a", "b", "c"])[..cues] }.SaveNpz(Place($"{person}.npz"));

        Outcome outcome = Run("study ~/all --method scacsp,csp --folds 3 --csv");

        Assert.Contains("csp failed on cy", outcome.Error);
        Assert.Contains("every method leave out cy", outcome.Error);
        Assert.Matches(@"(?m)^cy,csp,{8}""?\w+", outcome.Text);
        Assert.Matches(@"(?m)^cy,scacsp,24,[01]", outcome.Text);
    }

    [Fact]
    public void FewPeopleAreToldThatNothingCanBeSignificant()
    {
        string text = Run($"{Study} --protocol days --also align").Text;

        Assert.Contains("With 3 people no test can be significant", text);
        Assert.Matches(@"scacsp:align +scacsp .* no", text);
        Assert.Contains("unlabelled test trials", text);
    }

    [Fact]
    public void NoiseIsNotSaidToBeatChance()
    {
        foreach (var (seed, person) in ((string[])["ann", "bo", "cy"]).Index())
            Save($"{person}/day2", Noisy(20 + seed, noise: 3000));

        Assert.Contains("Not shown to beat chance", Run($"{Study} --protocol days").Text);
    }

    [Fact]
    public void NamesStayTextInTheCsvAndThePage()
    {
        Directory.Move(PathOf("all/ann"), PathOf("all/=a&b"));

        string csv = Run($"{Study} --protocol days --method scacsp,tangent --csv --report ~/r.html").Text,
            page = File.ReadAllText(PathOf("r.html"));

        Assert.Equal(7, csv.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries).Length);
        Assert.Contains("'=a&b,tangent,24,", csv);
        Assert.All(["=a&amp;b", "Gain (points)", "accuracy by confidence"], words => Assert.Contains(words, page));
        Assert.DoesNotMatch(@"<script|<link|src=|href=|url\(|NaN|a&b", page);
    }

    [Fact]
    public void EvaluateWarnsThatItPoolsPeople()
    {
        string Warnings(string first, string second)
        {
            File.Copy(PathOf("a.edf"), PathOf(first));
            File.Copy(PathOf("b.edf"), PathOf(second));
            return Run($"evaluate ~/{first} ~/{second} {Events} --folds 2 --permutations 0").Error;
        }

        Assert.Contains("2 people (S001, S002)", Warnings("S001R04.edf", "S002R04.edf"));
        Assert.DoesNotContain("people", Warnings("sub-01_run1.edf", "sub-01_run2.edf"));
    }

    [Theory]
    [InlineData("study ~/nowhere", "no such folder")]
    [InlineData("study ~/a.edf", "this is a file")]
    [InlineData("study ~/all --events T8,T9", "Nobody could be scored")]
    [InlineData("study ~/all --people ann,eve", "no person 'eve'")]
    [InlineData("study ~/all --baseline csp", "--baseline is 'csp'")]
    [InlineData("study ~/all --also prior", "--method auto")]
    [InlineData("study ~/all --protocol days --folds 3", "--protocol asks for another split")]
    [InlineData("study ~/all --protocol people --people ann", "no other people")]
    [InlineData("study ~/all --csv --json", "not both")]
    public void BadRequestsAreRefused(string line, string words) => Run(line).AssertRefused(words);

    // Hard enough that a wrong split would show in the accuracy.
    private static SimulatedRun Noisy(int seed, double noise = 260)
    {
        var random = new Random(100 + seed);
        return new SimulatedRun(seed) { Distort = (_, _, value) => value * 80 / noise + 80 * (random.NextDouble() - 0.5) };
    }

    private static JsonElement Result(JsonElement study, string person) =>
        Assert.Single(study.Items("results"), result => result.Text("person") == person);

    private void Save(string name, SimulatedRun run) => run.SaveEdf(Place($"{name}.edf"));

    private string Place(string name)
    {
        string path = PathOf($"all/{name}");
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        return path;
    }
}
