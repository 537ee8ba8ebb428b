namespace ScaCsp.MLNet.IO.Tests;

/// <summary>The layouts of public data sets, simulated.</summary>
public sealed class MatlabDataSetTests : FileTests
{
    private static readonly TrialOptions Short = new()
    {
        WindowStart = 0,
        WindowEnd = 0.1,
        Margin = 0,
    };

    [Theory]
    [InlineData(25, 250, 2, "Fz", 3)]
    [InlineData(15, 512, 3, "Channel 1", 0)]
    [InlineData(6, 250, 3, "C3", 3)]
    [InlineData(13, 512, 0, "FC3", 0)]
    public void ABnciDataSetHasItsOwnCueTimeAndChannels(int channels, int rate, double cue, string first, int eog)
    {
        var recording = Recording.Read(Write("S01.mat", MatFiles.Of(Bnci(channels, rate))));

        Assert.Equal([4 * rate], recording.Discontinuities);
        Assert.Equal([(4 + cue, "right hand"), (4.5 + cue, "left hand"), (4.5 + cue, "1023")], Events(recording));
        Assert.Equal(first, recording.Channels[0].Name);
        Assert.Equal(eog, recording.Channels.Count(channel => channel.Kind == ChannelKind.Eog));
        AssertValues([.. Ramp(4 * rate, 1000), .. Ramp(4 * rate, 1000)], recording.Channels[1].Values);
    }

    [Fact]
    public void TheBnciFilesOf2aAnswerToItsDataSet()
    {
        string path = Write("A01T.mat", MatFiles.Of(Bnci(25, 250)));

        var set = TrialSet.Load([path], Short with { Dataset = Dataset.BciIV2a });

        Assert.Equal(["right", "left"], Labels(set));
        Assert.Equal(KnownDatasets.BciIV2aChannels, set.Layout.ChannelNames);
        Assert.Equal(500, set.Trials[0].Data[0]);
        Assert.Equal(["right hand", "left hand"], Labels(TrialSet.Load([path], Short)));
    }

    [Fact]
    public void AnUnknownBnciDataSetSaysThatItsCueIsNotKnown()
    {
        var recording = Recording.Read(Write("S01.mat", MatFiles.Of(Bnci(4, 100))));

        Assert.Equal(4, recording.Events[0].Onset);
        AssertWarns(recording.Warnings, "If the cue comes later");
    }

    [Fact]
    public void SetIVaIsInTenthsOfAMicrovoltWithUnknownCues()
    {
        var recording = Recording.Read(Write("aa.mat", MatFiles.Of(SetIVa())));

        Assert.Equal(["C3", "C4"], Names(recording));
        AssertValues(Ramp(90, 1000).Select(value => value / 10), recording.Channels[1].Values);
        Assert.Equal([(0.1, "foot"), (0.3, "783"), (0.4, "right"), (0.5, "783")], Events(recording));
    }

    [Fact]
    public void SetIVaTakesItsTrueLabels()
    {
        string labels = Write("true.mat", MatFiles.Of(new { test_idx = new[] { 2, 4 }, true_y = new[] { 2, 1, 1, 2 } }));

        var set = TrialSet.Load([Write("aa.mat", MatFiles.Of(SetIVa()))], Short with { LabelFiles = [labels] });

        Assert.Equal(["foot", "right", "right", "foot"], Labels(set));
    }

    [Fact]
    public void Set1NumbersItsClassesMinusOneAndOne()
    {
        var markers = new { pos = new[] { 11, 31 }, y = new[] { 1, -1 } };
        string path = Write(
            "calib.mat",
            MatFiles.Of(
                new
                {
                    cnt = MatArray.Signals(90, 2, 3),
                    mrk = markers,
                    nfo = Set1Info(),
                }
            )
        );

        Assert.Equal([(0.1, "foot"), (0.3, "left")], Events(Recording.Read(path)));
    }

    [Fact]
    public void Set1EvaluationFindsItsTrueLabelsBesideIt()
    {
        string path = Write("ds1a.mat", MatFiles.Of(new { cnt = MatArray.Signals(90, 2, 3), nfo = Set1Info() }));
        AssertWarns(Recording.Read(path).Warnings, "ds1a_1000Hz_true_y.mat");

        double[] stretches = [0, double.NaN, -1, -1, double.NaN, 0, double.NaN, 1, 1];
        string labels = Write(
            "ds1a_1000Hz_true_y.mat",
            MatFiles.Of(new { true_y = MatArray.Of([900, 1], at => stretches[at[0] / 100]) })
        );

        Assert.Equal(
            [(0.2, 0.2, "left"), (0.7, 0.2, "foot")],
            Recording.Read(path).Events.Select(e => (e.Onset, e.Duration, e.Label))
        );
        Assert.Equal([true, false], new[] { path, labels }.Select(FormatList.IsDataFile));
    }

    [Fact]
    public void SetIIIaHasItsCueThreeSecondsIntoTheTrialAndTakesItsTrueLabels()
    {
        var header = new
        {
            SampleRate = 250,
            TRIG = new[] { 1, 51, 101 },
            Classlabel = new[] { 4, double.NaN, 1 },
            ArtifactSelection = new[] { 0, 0, 1 },
        };
        string path = Write("k3b.mat", MatFiles.Of(new { s = MatArray.Signals(900, 60), HDR = header }));

        Assert.Equal([(3, "772"), (3.2, "783"), (3.4, "769"), (3.4, "1023")], Events(Recording.Read(path)));
        var set = TrialSet.Load([path], Short with { LabelFiles = [Write("true_labels_k3b.txt", "4\n2\n1\n")] });
        Assert.Equal(["772", "770", "769"], Labels(set));
    }

    [Fact]
    public void OtherBioSigFilesGiveTheirEventTableNamesAndUnits()
    {
        var recording = Recording.Read(Write("run.mat", MatFiles.Of(BioSig())));

        Assert.Equal([(0.1, "769"), (0.4, "32766"), (0.5, "770")], Events(recording));
        Assert.Equal([40], recording.Discontinuities);
        Assert.Equal(["C3", "C4"], Names(recording));
        AssertValues(Ramp(90).Select(value => 1000 * value), recording.Channels[0].Values);
    }

    [Fact]
    public void OpenVibeStimulationsCountFromTheFirstSample()
    {
        var recording = Recording.Read(Write("run.mat", MatFiles.Of(OpenVibe())));

        Assert.Equal([(0.1, "769"), (0.5, "770")], Events(recording));
        Assert.Equal(["C3", "C4"], Names(recording));
        AssertValues(Ramp(90, 1000), recording.Channels[1].Values);
    }

    internal static object Bnci(int channels, int rate)
    {
        object Run(int[] trial, int[] y, int[] artifacts) =>
            new
            {
                trial,
                y,
                fs = rate,
                classes = new[] { "left hand", "right hand" },
                artifacts,
                X = MatArray.Signals(4 * rate, channels, 3),
            };
        return new { data = new[] { Run([], [], []), Run([1, 1 + rate / 2], [2, 1], [0, 1]) } };
    }

    internal static object SetIVa() =>
        new
        {
            mrk = new
            {
                pos = new[] { 11, 31, 41, 51 },
                y = new[] { 2, double.NaN, 1, double.NaN },
                className = new[] { "right", "foot" },
            },
            nfo = new { fs = 100, clab = new[] { "C3", "C4" } },
            cnt = MatArray.Signals(90, 2, 3),
        };

    internal static object BioSig() =>
        new
        {
            HDR = new
            {
                SampleRate = 100,
                Label = new[] { "C3", "C4" },
                PhysDim = "mV",
                EVENT = new { POS = new[] { 11, 41, 51 }, TYP = new[] { 769, 32766, 770 } },
            },
            s = MatArray.Signals(90, 2, 3),
        };

    internal static object OpenVibe() =>
        new
        {
            stims = new MatArray([2, 3], [5.1, 5.5, 769, 770, 0, 0]),
            channelNames = new[] { "C3", "C4" },
            sampleTime = MatArray.Of([90, 1], at => 5 + at[0] / 100.0),
            samplingFreq = 100,
            samples = MatArray.Signals(90, 2, 3),
        };

    private static object Set1Info() => new { fs = 100, classes = new[] { "left", "foot" } };
}
