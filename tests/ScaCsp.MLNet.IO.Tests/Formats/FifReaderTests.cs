namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Simulated files that MNE wrote.</summary>
public sealed class FifReaderTests : FileTests
{
    [Theory]
    [InlineData("simulated_raw.fif")]
    [InlineData("simulated-dated_raw.fif.gz")]
    public void ReadsRawDataWithASkipAsABreak(string name)
    {
        var recording = Recording.Read(Fixture(name));

        Assert.Equal(["C3", "A name of more than 16 letters", "Cz", "eye"], Names(recording));
        Assert.Equal(
            [ChannelKind.Eeg, ChannelKind.Eeg, ChannelKind.Other, ChannelKind.Eog],
            recording.Channels.Select(channel => channel.Kind)
        );
        AssertValues([.. Ramp(200, 1000), .. Ramp(100, 1300)], recording.Channels[1].Values);
        Assert.Equal([200], recording.Discontinuities);
        Assert.Equal([(0.5, "left"), (1.2, "7"), (1.5, "BAD_blink"), (2.25, "right: füße")], Events(recording));
        Assert.Equal(0.25, recording.Events[0].Duration);
        AssertWarns(recording.Warnings, "Cz as bad");
    }

    [Fact]
    public void ABadSpanIsNoClass()
    {
        var set = TrialSet.Load([Fixture("simulated_raw.fif")], new() { WindowStart = 0, WindowEnd = 0.2 });

        Assert.Equal(["left", "7", "right: füße"], Labels(set));
        AssertWarns(set.Warnings, "1 span as bad");
    }

    [Fact]
    public void EpochsHaveABreakBetweenThemAndTheirEventAtTimeZero()
    {
        var recording = Recording.Read(Fixture("simulated-epo.fif"));

        Assert.Equal([41, 82], recording.Discontinuities);
        Assert.Equal([(0.1, "left"), (0.51, "right"), (0.92, "left")], Events(recording));
        AssertValues([.. Ramp(41, 1010), .. Ramp(41, 1070), .. Ramp(41, 1130)], recording.Channels[1].Values);
    }

    [Fact]
    public void EpochsThatStartAfterTheirCueAreCutTrials()
    {
        var set = TrialSet.Load([Fixture("simulated-late-epo.fif")]);

        Assert.Equal(["left", "right", "left"], Labels(set));
        Assert.Equal((100, 0.05), (set.Layout.SampleRate, set.Layout.WindowStart));
        AssertValues([.. Ramp(26, 85), .. Ramp(26, 1085)], set.Trials[1].Data);
        AssertWarns(set.Warnings, "already cut and filtered");
    }

    [Fact]
    public void AFileThatIsCutOffGivesItsWholeBuffers()
    {
        byte[] bytes = File.ReadAllBytes(Fixture("simulated_raw.fif"));

        var recording = Recording.Read(Write("run.fif", bytes[..^500]));

        Assert.Equal(200, recording.Samples);
        AssertWarns(recording.Warnings, "cut off");
        AssertRefused(Write("run.fif", bytes[..500]), "cut off before its data");
    }

    [Fact]
    public void ATagThatPointsBackwardsIsRefused()
    {
        byte[] bytes = File.ReadAllBytes(Fixture("simulated_raw.fif"));
        bytes[36 + 15] = 36;

        AssertRefused(Write("run.fif", bytes), "points backwards");
    }
}
