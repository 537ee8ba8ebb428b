namespace ScaCsp.MLNet.IO.Tests;

public sealed class ChannelQualityTests : LayoutTests
{
    [Theory]
    [InlineData(125)]
    [InlineData(256)]
    [InlineData(1000)]
    public void FlatRailedAndHummingChannelsAreFoundInRecordingsAndTrials(int rate)
    {
        float[] Channel(Func<double, double, double> shape) =>
            [.. Noise(10 * rate).Select((noise, n) => (float)shape(noise, (double)n / rate))];
        var recording = Recording.FromSamples(
            [
                Channel((noise, time) => 50_000 + 300 * time + noise + double.SinPi(100 * time)),
                Channel((noise, _) => Math.Round(noise * noise * noise / 2000)),
                Channel((_, _) => 7),
                Channel((noise, time) => time < 4 ? 0 : 900 + noise),
                Channel((noise, time) => Math.Min(187_500, 187_000 + 100 * time + noise)),
                Channel((noise, time) => noise + 60 * double.SinPi(120 * time)),
            ],
            rate,
            ["Fz", "Cz", "C3", "C4", "P3", "P4"],
            [new(1, 0, "a"), new(6, 0, "b")]
        );
        (string, ChannelFault)[] expected =
        [
            ("C3", ChannelFault.Flat),
            ("C4", ChannelFault.Flat),
            ("P3", ChannelFault.Railed),
            ("P4", ChannelFault.Mains),
        ];
        TrialSet trials = TrialSet.Cut([recording], new() { Channels = ["1-6"] });

        Assert.Equal(expected, ChannelQuality.Check(recording).Select(problem => (problem.Channel, problem.Fault)));
        Assert.Equal(expected, ChannelQuality.Check(trials).Select(problem => (problem.Channel, problem.Fault)));
        Assert.StartsWith("60 Hz hum", ChannelQuality.Check(trials)[^1].Description, StringComparison.Ordinal);
    }
}
