using System.IO.Compression;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>
/// BIDS, XDF, EEGLAB, FIF and MATLAB files in awkward layouts, as MNE and SciPy write them. Each has a repeating simulated signal
/// on four channels at 128 Hz, and 12 cues at 2, 6, … 46 s, six of each class.
/// </summary>
public sealed class LayoutCasesTests : FileTests
{
    private static readonly double[] Cues = [.. Enumerable.Range(0, 12).Select(cue => 2.0 + 4 * cue)];

    public LayoutCasesTests() => ZipFile.ExtractToDirectory(Fixture("simulated-layouts.zip"), PathOf(""));

    [Theory]
    [InlineData("bids_value", "", "stimulus/left 6, stimulus/right 6")]
    [InlineData("bids_value", "left,right", "stimulus/left 6, stimulus/right 6")]
    [InlineData("bids_value_and_rest", "1=left,3=rest", "left 6, rest 12")]
    [InlineData("bids_phases", "769=left,770=right", "left 6, right 6")]
    [InlineData("bids_cut", "", "left 6, right 5")]
    [InlineData("bids_joined", "", "left 6, right 5")]
    [InlineData("bids_no_onset", "", "left 5, right 5", "events-skipped")]
    [InlineData("retake", "", "left 6, right 6", "passed-over")]
    [InlineData("retake_bids", "", "left 6, right 6", "passed-over")]
    [InlineData("beep.set", "left,right", "left 6, right 6")]
    [InlineData("locked_to_start.set", "left,right", "left 6, right 6")]
    [InlineData("eve_in_folder", "", "1 6, 2 6")]
    [InlineData("stim_steps_raw.fif", "1,2", "1 6, 2 6")]
    [InlineData("paused_raw.fif", "", "left 6, right 5", "trials-skipped")]
    [InlineData("one_hot.mat", "", "1 6, 2 6")]
    [InlineData("labels_are_channels.mat", "", "1 6, 2 6", "event-source")]
    [InlineData("fieldtrip_timelock.mat", "", "1 6, 2 6")]
    [InlineData("fieldtrip_epochs.mat", "", "1 6, 2 6")]
    public void EachTrialGetsItsClass(string name, string names, string expected, string code = null)
    {
        TrialOptions options = names.Contains('=')
            ? new()
            {
                Events = Map(names),
                WindowStart = 0,
                WindowEnd = 1,
            }
            : new() { Classes = names.Length > 0 ? names.Split(',') : null };

        TrialSet set = TrialSet.Load([PathOf(name)], options);

        Assert.Equal(
            expected,
            string.Join(
                ", ",
                Labels(set).CountBy(label => label).Select(size => $"{size.Key} {size.Value}").Order(StringComparer.Ordinal)
            )
        );
        Assert.Equal(4, set.Layout.Channels);
        if (code is not null)
            set.Findings.Raised(code);
    }

    [Theory]
    [InlineData("unix_stamps.xdf")]
    [InlineData("marker_rate.xdf")]
    [InlineData("unicorn.xdf", 8)]
    [InlineData("unit_unknown.xdf")]
    [InlineData("unit_zero.xdf")]
    [InlineData("unit_minus_six.xdf")]
    [InlineData("eve_text/run_raw.fif")]
    [InlineData("annot_text/run_raw.fif")]
    [InlineData("eve_fif/run_raw.fif")]
    [InlineData("stim_lines_raw.fif")]
    [InlineData("bad_stim_raw.fif")]
    [InlineData("edited_raw.fif")]
    [InlineData("freq_and_fs.mat")]
    [InlineData("rate_fsamp.mat")]
    [InlineData("rate_sf.mat")]
    [InlineData("rate_eeg_fs.mat")]
    [InlineData("onsets_and_labels.mat")]
    [InlineData("fieldtrip_raw/run.mat")]
    public void CuesKeepTheirTimesAndSignalsTheirScale(string name, int channels = 4)
    {
        Recording recording = Read(name);

        Assert.Equal(Cues, recording.Events.Select(item => Math.Round(item.Onset, 2)));
        Assert.Equal(channels, recording.Channels.Count(channel => channel.Kind == ChannelKind.Eeg));
        Assert.InRange(recording.Channels[3].Values.ToArray().Max(), 10, 40);
    }

    [Theory]
    [InlineData("eve_after_skip/run_raw.fif", 2, 6, 10, 14, 18, 21, 25)]
    [InlineData("short_losses.xdf", 2, 6, 9.8, 13.4, 17, 20.8)]
    public void LostSamplesTakeNoTime(string name, params object[] expected) =>
        Assert.All(
            expected.Zip(Read(name).Events),
            pair => Assert.Equal(Convert.ToDouble(pair.First, null), pair.Second.Onset, 0.02)
        );

    [Fact]
    public void StreamsOnDifferentClocksAreNamed()
    {
        Read("far_apart.xdf").Findings.Raised("event-times");
        AssertFails<ArgumentException>(() => TrialSet.Load([PathOf("far_apart.xdf")]), "different clocks");
    }

    [Fact]
    public void AChannelThatOnlyALaterRunMarksAsBadIsNotUsed()
    {
        Read("bad_later/run2_raw.fif").Findings.Raised("bad-channels");
        AssertFails<ArgumentException>(() => TrialSet.Load([PathOf("bad_later")]), "Pz as bad");
    }

    [Fact]
    public void PackedNonsenseIsRefusedBeforeItFillsTheMemory()
    {
        string path = PathOf("expands_raw.fif.gz");
        using (var packed = new GZipStream(File.Create(path), CompressionLevel.Fastest))
        {
            packed.Write(File.ReadAllBytes(PathOf("paused_raw.fif")).AsSpan(0, 36));
            packed.Write(new byte[80 << 20]);
        }
        long before = GC.GetAllocatedBytesForCurrentThread();

        AssertFails<RecordingFormatException>(() => Recording.Read(path), "more tags");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }

    private Recording Read(string name) => Recording.Read(PathOf(name)).WithSideFiles();
}
