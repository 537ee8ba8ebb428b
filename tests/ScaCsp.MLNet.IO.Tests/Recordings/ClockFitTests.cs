namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Half a minute at 250 Hz, stamped as headsets and scripts stamp it.</summary>
public sealed class ClockFitTests
{
    private const double Period = 0.004;

    // The stamp of a sample, given the lateness of the packet that it came in.
    private static readonly Dictionary<string, (int Packet, double Jitter, bool IsSpread)> Clocks = new()
    {
        ["exact"] = (1, 0, true),
        ["each sample late"] = (1, 0.003, true),
        ["packets, spread out again"] = (12, 0.02, true),
        ["large packets, spread out again"] = (100, 0.015, true),
        ["bursts"] = (10, 0.015, false),
        ["bursts of half a second"] = (125, 0.01, false),
        ["bursts of two seconds"] = (500, 0.01, false),
    };

    public static TheoryData<string> Kinds => [.. Clocks.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void JitterIsNoBreak(string kind) => Assert.All(Enumerable.Range(0, 10), seed =>
        {
            var fit = new ClockFit(Stamps(kind, seed, _ => 0), 1);

            Assert.Empty(fit.Breaks);
            Assert.Equal(250, fit.Rate.Value, 250 * Math.Max(fit.Uncertainty, 1e-3));
        });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void LossIsABreak(string kind) => Assert.All(Enumerable.Range(0, 10), seed =>
        {
            double lost = Math.Max(0.1, Clocks[kind].Packet * Period);
            var fit = new ClockFit(Stamps(kind, seed, n => (n < 3000 ? 0 : lost) + (n < 6000 ? 0 : 40)), 1);

            Assert.Equal([3000, 6000], fit.Breaks);
            Assert.Equal(250, fit.Rate.Value, 250 * Math.Max(fit.Uncertainty, 1e-3));
        });

    [Theory]
    [InlineData("packets, spread out again")]
    [InlineData("bursts")]
    public void AStallThatIsMadeUpForIsNoBreak(string kind) =>
        Assert.Empty(new ClockFit(Stamps(kind, 1, n => n is >= 3000 and < 3360 ? (3360 - n) * Period : 0), 1).Breaks);

    [Fact]
    public void TrialsThatWereRecordedOneByOneKeepTheirRate()
    {
        var fit = new ClockFit(Stamps("bursts", 1, n => n / 500 * 3.7), 1);

        Assert.Equal(Enumerable.Range(1, 14).Select(trial => 500 * trial), fit.Breaks);
        Assert.Equal(250, fit.Rate.Value, 1.0);
    }

    [Fact]
    public void StampsThatNeverAdvanceGiveNoRate() => Assert.Null(new ClockFit([.. Enumerable.Repeat(1.7e9, 99)], null).Rate);

    private static double[] Stamps(string kind, int seed, Func<int, double> delay)
    {
        var (packet, jitter, isSpread) = Clocks[kind];
        var random = new Random(seed);
        double[] late = [.. Enumerable.Range(0, 7500).Select(_ => jitter * random.NextDouble())];
        return
        [
            .. Enumerable
                .Range(0, 7500)
                .Select(n => 1.7e9 + late[n / packet] + delay(n) + (isSpread ? n * Period : n / packet * packet * Period)),
        ];
    }
}
