namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Public MATLAB, FIF and XDF files against what MNE 1.3, SciPy and pyxdf's own tests give for them.</summary>
public sealed class RealContainerTests : FileTests
{
    [RealDataTheory]
    [InlineData("test_raw.set", 32, 30504, 128, 12.8716125, 154, 236.753787, "rt")]
    [InlineData("test_raw_h5.set", 32, 30504, 128, 12.8716125, 154, 236.753787, "rt")]
    [InlineData("test_raw_2021.set", 3, 1281, 128, 10.1000967, 6, 7.711006, "square")]
    [InlineData("test_raw_chanloc.set", 61, 385, 128, 0, 2, 0.014025, "S 12")]
    [InlineData("test_raw_event_duration.set", 1, 513, 128, 34.7680168, 3, 2.082407, "rt")]
    [InlineData("test_epochs_onefile.set", 2, 32, 50, -5.3665161, 4, 0.54, "S  9")]
    [InlineData("test_bin_raw.fif", 32, 7900, 1000, 221.5, 10, 6.629, "255")]
    [InlineData("openbci_raw.fif.gz", 16, 15548, 250, 17606779.1, 4, 39.634113, "True-alpha-")]
    [InlineData("openvibe_S02.mat", 15, 15520, 125, -64.8374458, 70, 124.035156, "32770")]
    public void FilesEndAsTheirReferenceDoes(
        string name,
        int channels,
        int samples,
        double rate,
        double lastValue,
        int events,
        double lastOnset,
        string lastLabel
    )
    {
        var recording = Read(name);

        Assert.Equal((channels, samples, rate), (recording.Channels.Count, recording.Samples, recording.SampleRate));
        AssertValues([lastValue], recording.Channels[^1].Values[^1..]);
        Assert.Equal((events, (lastOnset, lastLabel)), (recording.Events.Count, Events(recording).Last()));
    }

    [RealDataFact]
    public void OpenVibeGivesFiveTrialsOfEachClass()
    {
        var set = TrialSet.Load([RealData.PathOf("more-formats", "openvibe_S02.mat")], new() { Events = Map("770=a,772=b") });

        Assert.Equal([5, 5], Labels(set).CountBy(label => label).Select(count => count.Value));
    }

    [RealDataFact]
    public void AnXdfClockResetIsOneBreakAndLosesNoMarker()
    {
        var recording = Read("clock_resets.xdf");

        Assert.Equal((8, 27815, 175), (recording.Channels.Count, recording.Samples, recording.Events.Count));
        Assert.Equal([12876], recording.Discontinuities);
        Assert.Equal(91, recording.Events.Count(item => item.Onset * recording.SampleRate < 12876));
        AssertWarns(recording.Warnings, "92.9 Hz");
    }

    [RealDataFact]
    public void SmallXdfFilesAreRead()
    {
        var minimal = Read("minimal.xdf");

        AssertValues([192, 12, 13, 14, 15, 12, 13, 14, 15], minimal.Channels[0].Values);
        Assert.Equal((0.2, "Hello"), Events(minimal).ElementAt(1));
        AssertValues(Ramp(10), Read("empty_streams.xdf").Channels.Single().Values);
    }

    private static Recording Read(string name) => Recording.Read(RealData.PathOf("more-formats", name));
}
