namespace ScaCsp.MLNet.IO.Tests;

public sealed class ReportFigureTests
{
    [Fact]
    public void ASpectrumShowsEachClasssRhythmThroughTheFilter()
    {
        // Channel 0 has 10 Hz in the first class and 20 Hz at half the size in the second. Channel 1 is cancelled by the filter.
        const int Rate = 128;
        static float Wave(double hertz, int n) => (float)double.SinPi(2 * hertz * n / Rate);
        float[] hum = [.. Enumerable.Range(0, 8 * Rate).Select(n => 9 * Wave(30, n))],
            mixed = [.. hum.Select((value, n) => value + (n < 4 * Rate ? Wave(10, n) : Wave(20, n) / 2))];
        var recording = Recording.FromSamples([mixed, hum], Rate, ["C3", "C4"], [new(0, 0, "a"), new(4, 0, "b")]);
        var spectra = new ClassSpectra(TrialSet.Cut([recording], new() { Margin = 0.25 }), band: null);

        var peaks = spectra.Through([1, -1]).Select(levels => spectra.Frequencies.Zip(levels).MaxBy(point => point.Second));

        Assert.Equal([(10, 0), (20, -6.02)], peaks.Select(peak => (peak.First, Math.Round(peak.Second, 2))));
    }

    [Fact]
    public void ConfidenceIsGroupedEvenlyAndNeverInTinyGroups()
    {
        (double, bool)[] trials = [.. Enumerable.Range(0, 40).Select(n => n % 2 == 0 ? (0.5, n % 4 == 0) : (1.0, true))];

        Assert.Equal([(0.5, 10, 20), (1.0, 20, 20)], ConfidenceSection.Groups(trials));
        Assert.Single(ConfidenceSection.Groups(trials[..5]));
    }

    [Theory]
    [InlineData(47.3, 93.1, "40 50 60 70 80 90 100")]
    [InlineData(-3.2, 4.4, "-4 -2 0 2 4 6")]
    [InlineData(0, 0, "0 0.2 0.4 0.6 0.8 1")]
    public void AnAxisHasRoundTicksAroundItsValues(double low, double high, string ticks) =>
        Assert.Equal(ticks, string.Join(' ', Axis.Around("", [low, high]).Ticks.Select(Axis.Label)));
}
