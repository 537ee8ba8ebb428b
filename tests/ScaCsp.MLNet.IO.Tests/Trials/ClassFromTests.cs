namespace ScaCsp.MLNet.IO.Tests;

public sealed class ClassFromTests : LayoutTests
{
    private static readonly TrialOptions ByFolder = new() { ClassFrom = ClassSource.Folder, SampleRate = 100 },
        ByName = ByFolder with { ClassFrom = ClassSource.Name, Classes = ["left", "right"] };

    [Fact]
    public void AShortFileIsOneWholeTrialOfItsFoldersClass()
    {
        string first = Table("left/1.csv", 5);
        Array.ForEach(["left/2.csv", "right/1.csv", "right/2.csv"], name => Table(name, 5));
        TrialSet set = TrialSet.Load([Root], ByFolder);

        Assert.Equal(["left", "left", "right", "right"], Labels(set));
        Assert.Equal((0, 500, false), (set.Layout.WindowStart, set.Layout.WindowSamples, set.IsPreprocessed));
        Assert.Equal(
            Recording.Read(first, new() { SampleRate = 100 }).Channels[1].Values.ToArray(),
            set.Trials[0].Window(set.Layout, 1).ToArray()
        );
        Assert.Empty(set.Warnings);
        Assert.Equal(4, TrialSet.Load([Root], ByFolder with { WindowStart = 0.5, WindowEnd = 2.5 }).Trials.Count);
    }

    [Fact]
    public void UnequalFilesAreCutAlikeAndAnAbortedOneIsSkipped()
    {
        foreach (var (index, seconds) in ((double[])[0.5, 3.02, 2.97, 3, 3.1, 2.99]).Index())
            Table($"{(index < 3 ? "left" : "right")}/{index}.csv", seconds);
        TrialSet set = TrialSet.Load([Root], ByFolder);

        Assert.Equal((5, 297), (set.Trials.Count, set.Layout.WindowSamples));
        AssertWarns(set.Warnings, "0.csv", "skipped 1 trial");
    }

    [Fact]
    public void ANewFileMayBeALittleShorterThanTheModelsWindow()
    {
        TrialLayout layout = TrialSet.Load([Table("left/1.csv", 3)], ByFolder).Layout;
        TrialOptions options = ByName with { Layout = layout, KeepUnlabelled = true };

        Assert.Equal([null], Labels(TrialSet.Load([Table("new.csv", 2.9)], options)));
        AssertFails<ArgumentException>(() => TrialSet.Load([Table("short.csv", 2)], options), "lasts 2 s", "training data");
    }

    [Fact]
    public void ALongFileGivesWindowsOfOneGroupAndALoneOneIsPointedOut()
    {
        TrialSet set = TrialSet.Load([Table("left.csv", 10), Table("right_1.csv", 10), Table("right_2.csv", 10)], ByName);

        Assert.Equal([0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2], Groups(set));
        Assert.Equal([0, 2, 4, 6], set.Trials.Take(4).Select(trial => trial.Onset));
        AssertWarns(set.Warnings, "only one file for left, so", "learn the file");
    }

    [Theory]
    [InlineData("ann_LEFT_01.csv", "left")]
    [InlineData("EEGRightHand3.csv", "right")]
    [InlineData("left2.csv", "left")]
    [InlineData("s1 left-foot.csv", "left_foot")]
    [InlineData("fu\u0308ße.csv", "füße")]
    [InlineData("bright_leftover.csv", "none")]
    [InlineData("left_or_right.csv", "none")]
    public void AClassIsAWordOfTheName(string name, string expected)
    {
        TrialOptions options = ByName with { Classes = ["left", "right", "left_foot", "füße"], KeepUnlabelled = true };

        Assert.Equal(expected, Assert.Single(TrialSet.Load([Table(name, 1)], options).Trials).Label ?? "none");
    }

    [Fact]
    public void EventsRenameFoldersAndOthersAreNotRead()
    {
        Array.ForEach(["L/a.csv", "r/a.csv"], name => Table(name, 1));
        Table("rest/a.csv", 1);

        Assert.Equal(["left", "right"], Labels(TrialSet.Load([Root], ByFolder with { Events = Map("l=left,r=right") })));
        AssertFails<ArgumentException>(
            () => TrialSet.Load([Root], ByFolder with { Classes = ["L", "feet"] }),
            "'feet'",
            "'rest'"
        );
    }

    [Fact]
    public void NamesThatDoNotSettleTheClassAreRefused()
    {
        string[] paths = [Table("ann_up_1.csv", 1), Table("ann_down_1.csv", 1)];

        AssertFails<ArgumentException>(() => TrialSet.Load(paths, ByName with { Classes = null }), "Classes = down,up");
        AssertFails<ArgumentException>(() => TrialSet.Load([Table("left_right.csv", 1)], ByName), "several classes");
    }

    [Theory]
    [InlineData("a/1.csv b/1.csv", "ClassSource.Folder")]
    [InlineData("ann/left1.csv ann/right1.csv bob/left1.csv", "ClassSource.Name Classes = left,right")]
    [InlineData("run1.csv run2.csv", "file of their own")]
    public void WithoutEventsTheNamesSuggestTheOption(string names, string advice) =>
        AssertFails<ArgumentException>(
            () => TrialSet.Load([.. names.Split(' ').Select(name => Table(name, 1))], new() { SampleRate = 100 }),
            "There are no trials: the files have no events.",
            advice
        );

    [Fact]
    public void AFolderGivesEachRecordingOnceAndNothingElse()
    {
        string[] wanted = [Table("eeg_with_markers.csv", 1), Edf("run2.edf", 1), Table("run10.txt", 1), Write("sub/a.vhdr", "x")];
        Array.ForEach(["run2.csv", ".hidden.csv", ".git/a.csv", "derivatives/a.csv", "__MACOSX/a.csv"], name => Table(name, 1));
        Array.ForEach(["sub/a.eeg", "sub/a.vmrk", "README.txt", "participants.tsv", "plot.png"], name => Write(name, "1,2\n"));
        Write("run10_events.csv", "onset,label\n1,a\n");
        Write("protocol.txt", "Sit still for 10 minutes and think of your hands.");
        Write("y.npy", NpzFile.Floats([1, 2], 2));

        Assert.Equal(wanted.Select(Path.GetFullPath), RecordingFolder.Files(Root).Select(Path.GetFullPath));
        AssertFails<ArgumentException>(() => RecordingFolder.Files(Path.GetDirectoryName(Write("empty/a.png", "x"))), "no file");
    }

    [Fact]
    public void AFolderOfAnUnreadFormatIsToldHowToConvertIt()
    {
        Write("day.mff/signal.txt", "1,2\n");

        AssertFails<ArgumentException>(() => RecordingFolder.Files(Root), "day.mff", "EGI");
    }

    [Fact]
    public void AWarningOfManyFilesIsGivenOnce()
    {
        for (int index = 0; index < 6; index++)
            Write($"{index % 2}/{index}.npy", NpzFile.Floats([.. Noise(200).Select(value => (float)value)], 2, 100));
        TrialSet set = TrialSet.Load([Root], ByFolder with { SampleRate = null });

        Assert.Equal(new TrialLayout { Channels = 2, Samples = 100 }, set.Layout);
        AssertWarns([Assert.Single(set.Warnings)], "no band-pass", "5 more");
    }
}
