namespace ScaCsp.MLNet.IO.Tests;

public sealed class ArchiveTrialsTests : LayoutTests
{
    private static readonly float[] Values = [.. Ramp(80).Select(value => (float)value)];
    private static readonly (string, byte[]) X = ("X", NpzFile.Floats(Values, 2, 2, 20)),
        Y = ("y", NpzFile.Texts("a", "b"));
    private static readonly TrialOptions Windowed = new() { WindowStart = 0, WindowEnd = 1 };

    [Fact]
    public void WithoutAWindowTheTrialsAreWholeAndDescribed()
    {
        TrialSet set = TrialSet.Load([Described()]);

        Assert.Equal(
            new TrialLayout
            {
                Channels = 2,
                Samples = 20,
                ChannelNames = ["C3", "C4"],
                SampleRate = 10,
                WindowStart = -0.4,
            },
            set.Layout
        );
        AssertValues(Ramp(40), set.Trials[0].Values);
        Assert.True(set.IsPreprocessed);
        Assert.All(
            ["c4", "2"],
            name => AssertValues(Ramp(20, 20), TrialSet.Load([Described()], new() { Channels = [name] }).Trials[0].Values)
        );
    }

    [Fact]
    public void AWindowMakesMarginsOfTheRestOrCrops()
    {
        TrialLayout layout = TrialSet.Load([Described()], Windowed).Layout;
        TrialSet cropped = TrialSet.Load([Described()], Windowed with { Margin = 0 });

        Assert.Equal((4, 10, 6, 0), (layout.MarginBefore, layout.WindowSamples, layout.MarginAfter, layout.WindowStart));
        AssertValues([.. Ramp(10, 4), .. Ramp(10, 24)], cropped.Trials[0].Values);
        AssertValues([.. Ramp(10, 4), .. Ramp(10, 24)], TrialSet.Load([Described()], Windowed).WithoutMargins().Trials[0].Values);
        AssertFails<ArgumentException>(() => TrialSet.Load([Described()], Windowed with { WindowEnd = 2 }), "from -0.4 to 1.6 s");
    }

    [Fact]
    public void AModelsWindowAndChannelsAreFoundInAnArchive()
    {
        var layout = new TrialLayout
        {
            Channels = 1,
            ChannelNames = ["C4"],
            Samples = 16,
            MarginBefore = 6,
            SampleRate = 10,
            WindowStart = 0,
        };

        // The margin reaches two samples before the trial, and the reflection of a ramp is the same ramp.
        AssertValues(Ramp(16, 18), TrialSet.Load([Described()], new() { Layout = layout }).Trials[0].Values);
        AssertFails<ArgumentException>(
            () => TrialSet.Load([Described()], new() { Layout = layout with { ChannelNames = ["Pz"] } }),
            "Pz"
        );
        Assert.Equal(10, TrialSet.Load([Described()], new() { Resample = 5 }).Layout.Samples);
    }

    [Fact]
    public void AnArchiveThatSaysNothingOfTimeIsNotCropped()
    {
        TrialSet set = TrialSet.Load(
            [Write("bare.npz", NpzFile.Archive(X, Y, ("channels", NpzFile.Scalar(2))))],
            Windowed with
            {
                SampleRate = 10,
            }
        );

        Assert.Equal(20, set.Layout.WindowSamples);
        AssertWarns(set.Warnings, "no effect");
        AssertWarns(set.Warnings, "ignored channels");
    }

    [Fact]
    public void ATriggerChannelInsideTheTrialsIsLeftOutOfEveryFile()
    {
        float[] Trial(int code) => [.. Noise(200).Select(value => (float)value), .. Ramp(100).Select(n => n < 5 ? code : 0f)];
        string Save(string name) => NpzFile.Save(PathOf(name), [Trial(1), Trial(2), Trial(1), Trial(2)], 3, ["a", "b", "a", "b"]);
        TrialSet set = TrialSet.Load([Save("1.npz"), Save("2.npz")]);

        Assert.Equal(["1", "2"], set.Layout.ChannelNames);
        AssertWarns(set.Warnings, "channel 3", "only codes");
        Assert.Equal(3, TrialSet.Load([PathOf("1.npz")], new() { Channels = ["1-3"] }).Layout.Channels);
    }

    [Fact]
    public void SwappedAxesArePointedOut() =>
        AssertWarns(
            TrialSet.Load([Write("t.npz", NpzFile.Archive(("X", NpzFile.Floats(Values, 2, 20, 2)), Y))]).Warnings,
            "probably swapped"
        );

    [Fact]
    public void AnArrayOfTwoAxesIsARecordingWithTimeOnTheLongerOne()
    {
        Recording Read(params int[] shape) =>
            Recording.Read(Write("a.npy", NpzFile.Floats(Values, shape)), new() { SampleRate = 10 });

        AssertValues(Ramp(40, 40), Read(2, 40).Channels[1].Values);
        AssertValues(Ramp(40).Select(n => 2 * n + 1), Read(40, 2).Channels[1].Values);
        AssertFails<RecordingFormatException>(() => Read(80), "(channels, samples)");
    }

    [Fact]
    public void AnArrayOfTrialsTakesTheLabelsBesideItOrALabelFile()
    {
        string path = Write("X_train.npy", X.Item2);

        Assert.Equal(
            ["7", "8"],
            Labels(TrialSet.Load([path], new() { LabelFiles = [Write("codes/a.npy", NpzFile.Floats([7, 8], 2))] }))
        );
        Write("y_train.npy", Y.Item2);
        Assert.Equal(["a", "b"], Labels(TrialSet.Load([path])));
    }

    [Fact]
    public void ALabelFileMayAlsoListTheCuesThatAreKnown()
    {
        string path = Edf("run.edf", 20, (1, "769"), (4, "783"), (7, "770"), (10, "783"));

        Assert.Equal(
            ["769", "770", "770", "769"],
            Labels(TrialSet.Load([path], new() { LabelFiles = [Write("all.txt", "1\n2\n2\n1\n")] }))
        );
    }

    private string Described() =>
        Write(
            "full.npz",
            NpzFile.Archive(
                X,
                Y,
                ("rate", NpzFile.Scalar(10)),
                ("tmin", NpzFile.Scalar(-0.4)),
                ("channels", NpzFile.Texts("C3", "C4"))
            )
        );
}
