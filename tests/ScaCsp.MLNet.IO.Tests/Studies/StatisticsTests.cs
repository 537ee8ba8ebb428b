namespace ScaCsp.MLNet.IO.Tests;

/// <summary>The expected values are SciPy 1.10's: wilcoxon, permutation_test of the signed ranks, and t.interval.</summary>
public sealed class StatisticsTests
{
    private static readonly double[] Gains = [3.1, -0.4, 2.2, 5.0, 1.7, -1.1, 0.9, 4.2, 2.8];

    [Fact]
    public void TheIntervalIsStudents()
    {
        Estimate estimate = Statistics.Estimate(Gains);

        Assert.Equal(0.4979542955576488, estimate.Low.Value, 1e-7);
        Assert.Equal(3.590934593331241, estimate.High.Value, 1e-7);
        Assert.Equal(new Estimate(2, null, null), Statistics.Estimate([2]));
    }

    [Fact]
    public void TheSignedRankTestIsExactAlsoWithTiesAndZeros()
    {
        Assert.Equal(0.02734375, Statistics.SignedRankTest(Gains), 1e-12);
        Assert.Equal(0.03125, Statistics.SignedRankTest([2, 2, -2, 1, 0, 3, 3, -1, 4, 0, 2, 5]), 1e-12);
        Assert.Equal(1, Statistics.SignedRankTest([0, 0, 0]));
    }

    [Fact]
    public void ManyPeopleGetTheNormalApproximation()
    {
        IEnumerable<double> gains = Enumerable.Range(0, 250).Select(person => person * 37 % 101 - 44.0);

        Assert.Equal(0.003095098952872215, Statistics.SignedRankTest(gains), 1e-9);
    }

    [Fact]
    public void HolmsCorrectionKeepsTheOrder() =>
        Assert.Equal([0.09, 0.04, 0.9, 0.09], Statistics.Holm([0.04, 0.01, 0.9, 0.03]), (a, b) => Math.Abs(a - b) < 1e-12);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(12)]
    [InlineData(13)]
    public void WithFewerPeopleNotEvenAGainForAllIsSignificant(int tests)
    {
        double Best(int people) => tests * Statistics.SignedRankTest(Enumerable.Range(1, people).Select(gain => (double)gain));

        Assert.True(Best(Statistics.FewestPeopleFor(tests)) < 0.05);
        Assert.False(Best(Statistics.FewestPeopleFor(tests) - 1) < 0.05);
    }
}
