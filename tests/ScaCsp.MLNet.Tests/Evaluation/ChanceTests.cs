using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Tests;

public class ChanceTests
{
    private static readonly DecodingMethod Tested = Methods.Unfiltered("scacsp") with { Permutations = null };

    private readonly MLContext _ml = new(seed: 0);

    [Theory, InlineData("scacsp"), InlineData("tangent")]
    public void APlainEffectBeatsEveryShuffle(string name)
    {
        var method = Methods.Unfiltered(name) with { Permutations = null };

        DecodingMetrics metrics = method.CrossValidate(_ml, Stratified(Simulated.Create(30, 2, effect: 0.4), 5));

        Assert.Equal((0.01, true, 99), (metrics.PValue, metrics.BeatsChance, metrics.Permutations));
        Assert.InRange(metrics.ChanceThreshold, 0.6, 0.8);
    }

    [Fact]
    public void APipelineIsTestedToo()
    {
        var method = Methods.Unfiltered("csp-pw") with { Permutations = 24 };

        Assert.Equal(0.04, method.CrossValidate(_ml, Stratified(Simulated.Create(30, effect: 0.3), 2)).PValue);
    }

    [Fact]
    public void NoiseSeldomBeatsChanceAndItsTestStopsEarly()
    {
        DecodingMetrics[] runs =
        [
            .. Enumerable
                .Range(0, 40)
                .Select(seed => Tested.CrossValidate(_ml, Stratified(Simulated.Create(24, 2, 4, 30, effect: 1, seed), 4))),
        ];

        // A valid test claims more than 5 of 40 about once in a hundred seeds.
        Assert.InRange(runs.Count(run => run.BeatsChance), 0, 5);
        Assert.InRange(runs.Average(run => run.PValue.Value), 0.4, 0.75);
        Assert.InRange(runs.Average(run => run.Permutations.Value), 10, 40);
        Assert.All(runs, run => Assert.Equal(run.BeatsChance, run.Accuracy > run.ChanceThreshold));
    }

    [Fact]
    public void SixBlocksAreTooFewWhateverTheyScore()
    {
        IDataView data = _ml.Data.AssignGroupedFolds(NoiseBlocks.Create(6, 7, seed: 1).Grouped(_ml), "Group", 6);

        DecodingMetrics metrics = Tested.CrossValidate(_ml, data);

        Assert.Equal((42, 6, null, 1), (metrics.Trials, metrics.IndependentUnits, metrics.PValue, metrics.ChanceThreshold));
        Assert.Contains("6 independent blocks are too few", metrics.WhyUntested.Message);
    }

    [Fact]
    public void BlocksSplitBetweenFoldsScoreHighAndClaimNothing()
    {
        IDataView data = _ml.Data.AssignStratifiedFolds(NoiseBlocks.Create(8, 8, seed: 1).Grouped(_ml), 4);

        DecodingMetrics metrics = Tested.CrossValidate(_ml, data);

        Assert.InRange(metrics.Accuracy, 0.8, 1);
        Assert.False(metrics.BeatsChance);
        Assert.Contains("several folds", metrics.WhyUntested.Message);
    }

    [Fact]
    public void AnUntestedResultSaysHowToAskForATest()
    {
        IDataView data = Stratified(Simulated.Create(24, 2, effect: 0.3), 8);
        DecodingMethod[] methods = [Methods.Unfiltered("scacsp"), Methods.Unfiltered("strcsp") with { Permutations = null }];

        Assert.All(methods.Select(method => method.CrossValidate(_ml, data)), metrics =>
        {
            Assert.Equal((null, false), (metrics.PValue, metrics.BeatsChance));
            Assert.Equal(["Permutations"], metrics.WhyUntested.Options);
        });
    }

    [Fact]
    public void AShuffleMovesWholeBlocksAndKeepsTheFoldsBalance()
    {
        int[] groups = [0, 0, 1, 1, 1, 2, 3, 3, 4, 5, 6],
            labels = [0, 0, 1, 1, 1, 0, 1, 1, 0, 1, -1],
            folds = [0, 0, 0, 0, 0, 1, 1, 1, 2, 3, 3];
        var (shuffler, random) = (new LabelShuffler(labels, groups, folds), new Random(1));

        int[][] shuffles = [.. Enumerable.Range(0, 200).Select(_ => shuffler.Next(random))];

        Assert.All(shuffles, own =>
        {
            Assert.Equal(7, own.Zip(groups).Distinct().Count());
            Assert.Equal((1, 1, 1, -1), (own[0] + own[2], own[5] + own[6], own[8] + own[9], own[10]));
        });
        Assert.Equal(8, shuffles.DistinctBy(string.Concat<int>).Count());
        Assert.Equal(2.0 / 8, shuffler.SmallestPValue, 1e-12);
    }

    [Fact]
    public void HeldOutWindowsOfABlockCountOnce()
    {
        string[] labels = [.. Enumerable.Range(0, 40).Select(row => $"{row / 10 % 2}")];
        var independent = new DecodingMetrics(labels, labels);

        DecodingMetrics grouped = independent.With((trial, row) => trial with { Group = row / 10 });

        Assert.Equal(Math.Pow(0.5, 40), independent.PValue.Value, 1e-18);
        Assert.Equal(1.0 / 16, grouped.PValue.Value, 1e-12);
        Assert.Equal((true, false), (independent.BeatsChance, grouped.BeatsChance));
        // Wilson's lower bound for n of n is n / (n + z²).
        Assert.Equal(4 / (4 + 1.959964 * 1.959964), grouped.AccuracyInterval.Low, 1e-6);
    }

    private IDataView Stratified(Simulated data, int folds) => _ml.Data.AssignStratifiedFolds(data.View(_ml), folds);
}
