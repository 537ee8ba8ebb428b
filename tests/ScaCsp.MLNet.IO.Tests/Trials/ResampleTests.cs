namespace ScaCsp.MLNet.IO.Tests;

public sealed class ResampleTests : LayoutTests
{
    private static readonly TrialOptions Bare = new() { Margin = 0 };

    [Theory]
    [InlineData(512, 128)]
    [InlineData(160, 128)]
    [InlineData(125, 250)]
    [InlineData(500.37, 128)]
    public void ARhythmKeepsItsSizeAndTimeOnAnyOffset(double from, double to)
    {
        float[] values = TrialSet.Cut([Sine(from, 38, offset: 10_000)], Bare with { Resample = to }).Trials[0].Data;

        Assert.Equal(2 * to, values.Length);
        double start = 2 + Math.Round(0.5 * to) / to;
        Assert.All(values, (value, n) => Assert.Equal(10_000 + 100 * double.SinPi(2 * 38 * (start + n / to)), value, 0.05));
    }

    [Theory]
    [InlineData(64.5)]
    [InlineData(116)]
    [InlineData(240)]
    public void WhatWouldFoldIntoTheBandLoses80Decibels(double hertz) =>
        Assert.All(
            TrialSet.Cut([Sine(500, hertz)], Bare with { Resample = 128 }).Trials[0].Data,
            value => Assert.InRange(value, -0.01, 0.01)
        );

    [Fact]
    public void NothingLeaksAcrossAGap()
    {
        float[] result = new Resampler("", 200, 100).Apply(
            [.. Enumerable.Repeat(5f, 100), 7, .. Enumerable.Repeat(900f, 99)],
            [0, 100, 101, 200]
        );

        Assert.Equal([.. Enumerable.Repeat(5f, 50), .. Enumerable.Repeat(900f, 50)], result);
    }

    [Fact]
    public void FilesOfTwoRatesGoTogetherAndWithAModel()
    {
        Recording[] both = [Sine(160, 10), Sine(128, 11)];
        TrialLayout layout = TrialSet.Cut(both, new() { Resample = 128 }).Layout;

        Assert.Equal((128, 256), (layout.SampleRate, layout.WindowSamples));
        Assert.Contains("Resample", Notice.Of(Assert.Throws<ArgumentException>(() => TrialSet.Cut(both))).Options);
        Assert.Equal(layout, TrialSet.Cut([Sine(250, 10)], new() { Layout = layout, Resample = 128 }).Layout);
        AssertFails<ArgumentException>(() => TrialSet.Cut(both, new() { Layout = layout, Resample = 160 }), "takes 128 Hz");
        Assert.Single(TrialSet.Cut([Sine(128.1, 10)], new() { Layout = layout }).Trials);
        AssertFails<ArgumentException>(() => TrialSet.Cut([Sine(128.2, 10)], new() { Layout = layout }), "128.2 Hz");
    }

    private static Recording Sine(double rate, double hertz, double offset = 0) =>
        Recording.FromSamples(
            [
                [.. Enumerable.Range(0, (int)(7 * rate)).Select(n => (float)(offset + 100 * double.SinPi(2 * hertz * n / rate)))],
            ],
            rate,
            ["C3"],
            [new(2, 0, "go")]
        );
}
