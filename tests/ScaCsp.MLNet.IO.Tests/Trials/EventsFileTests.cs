using static System.FormattableString;

namespace ScaCsp.MLNet.IO.Tests;

public sealed class EventsFileTests : LayoutTests
{
    private const string Plain = "onset\tduration\ttrial_type\n1\t3\tleft\n5.5\t3\tright\n";

    private static readonly TrialOptions At100 = new() { SampleRate = 100 };

    [Theory]
    [InlineData(Plain, "left", "right")]
    [InlineData("\uFEFFonset\tduration\ttrial_type\tvalue\n1\tn/a\tn/a\t1\n3\t0\tn/a\tn/a\n5.5\t0\tn/a\t2.0\n", "1", "2")]
    [InlineData("Class;Time (s)\nright;5,5\nleft;1,0\n", "left", "right")]
    [InlineData("time_ms,what\n1000,left\n5500,right\n", "left", "right")]
    [InlineData(",sample,marker\n0,100,7\n1,550,8\n", "7", "8")]
    [InlineData("# MNE-Annotations\n# onset, duration, description\n1.0,0.0,left\n5.5,0.0,right\n", "left", "right")]
    [InlineData("   100      0   7\n   550      0   8\n", "7", "8")]
    [InlineData("1.0\t4.0\tleft hand\n5.5\t8.0\trest\n", "left hand", "rest")]
    public void TheUsualTablesAreUnderstood(string table, string first, string second) =>
        Assert.Equal(
            [(1, first), (5.5, second)],
            Events(Recording.Read(Edf("run.edf", 10, (2, "own"))).WithSideFiles(Write("log.txt", table)))
        );

    [Fact]
    public void MarkersOnTheClockOfTheSamplesArePlacedByIt()
    {
        // The recorder paused for 60 s after the 500th sample.
        IEnumerable<string> rows = Noise(1000)
            .Select((value, row) => Invariant($"{1.7e9 + row / 100.0 + (row < 500 ? 0 : 60):0.00},{value}\n"));
        string path = Write("eeg.csv", "timestamp,C3\n" + string.Concat(rows));
        Write("markers.csv", "timestamp,marker\n1700000001.002,left\n1700000066,right\n");

        Assert.Equal([(1, "left"), (6, "right")], Events(Recording.Read(path).WithSideFiles()));
    }

    [Theory]
    [InlineData("time,label\n1000,a\n5500,b\n", "lie outside")]
    [InlineData("when,label\n1,a\n", "no column is named onset")]
    [InlineData("onset,a,b\n1,x,y\n", "one of labels")]
    [InlineData("onset,label\n1,a\nsoon,b\n", "line 3 has 'soon'")]
    public void ATableThatCouldBeMisreadIsRefused(string table, string message) =>
        AssertFails<RecordingFormatException>(
            () => Recording.Read(Edf("run.edf", 10)).WithSideFiles(Write("log.csv", table)),
            "log.csv",
            message
        );

    [Theory]
    [InlineData("eeg.csv", "events.tsv")]
    [InlineData("run1.csv", "run1_events.tsv")]
    [InlineData("eeg_ann.csv", "markers-ann.txt")]
    public void AFileBesideTheRecordingIsFound(string recording, string events)
    {
        Table(recording, 10);
        Write(events, Plain);

        Assert.Equal(["left", "right"], Labels(TrialSet.Load([Root], At100)));
    }

    [Fact]
    public void AFileThatCouldBelongToSeveralIsNotTaken()
    {
        string[] paths = [Table("run1.csv", 10), Table("run2.csv", 10)];
        string events = Write("events.tsv", Plain);

        AssertFails<ArgumentException>(() => TrialSet.Load(paths, At100), "no events");
        AssertFails<ArgumentException>(() => TrialSet.Load(paths, At100 with { EventsFiles = [events] }), "one for each");
        Assert.Equal(4, TrialSet.Load(paths, At100 with { EventsFiles = [events, events] }).Trials.Count);
    }

    [Fact]
    public void ALabelForEverySampleGivesBlocks()
    {
        string path = Table("eeg.csv", 10);
        string Labelled(int rows) =>
            Write(
                "labels.csv",
                "time,label\n"
                    + string.Concat(Ramp(rows).Select(row => Invariant($"{row / 100},{(row < 500 ? "left" : "right")}\n")))
            );
        Labelled(1000);

        Assert.Equal([0, 0, 1, 1], Groups(TrialSet.Load([path], At100)));
        AssertFails<RecordingFormatException>(
            () => TrialSet.Load([path], At100 with { EventsFiles = [Labelled(990)] }),
            "990 rows"
        );
    }

    [Fact]
    public void ATableOfSignalsIsNoSideFileWhateverItsName() =>
        Assert.Equal([Write("run_labels.csv", "ch1,ch2,label\n1,2,a\n")], RecordingFolder.Files(Root));

    [Fact]
    public void TimesOfDayAreAClockToo()
    {
        IEnumerable<string> rows = Noise(1000)
            .Select((value, row) => Invariant($"2024-05-01 14:30:{10 + row / 100.0:00.00},{value}\n"));
        string path = Write("eeg.csv", "time,C3\n" + string.Concat(rows));

        Assert.Equal(
            [(2.5, "left")],
            Events(Recording.Read(path).WithSideFiles(Write("log", "time,cue\n2024-05-01 14:30:12.5,left\n")))
        );
    }

    [Fact]
    public void AColumnThatCopiesTheEventsOfAnotherFileIsNotEeg()
    {
        IEnumerable<string> rows = Noise(2400)
            .Zip(Noise(2400))
            .Select((pair, row) => Invariant($"{pair.First},{pair.Second},{1 + row / 300 % 2}\n"));
        string path = Write("eeg.csv", "ch1,ch2,ch3\n" + string.Concat(rows));

        AssertFails<ArgumentException>(() => TrialSet.Load([path], At100), "no trials", "codes in ch3");
        Write(
            "events.csv",
            "onset,label\n" + string.Concat(Enumerable.Range(0, 8).Select(cue => $"{3 * cue},{"ab"[cue % 2]}x\n"))
        );
        TrialSet set = TrialSet.Load([path], At100);
        Assert.Equal(["ch1", "ch2"], set.Layout.ChannelNames);
        Assert.DoesNotContain(set.Warnings, warning => warning.Contains("no events", StringComparison.Ordinal));
    }

    [Fact]
    public void AnUnsoundSideFileDoesNotCostARecordingItsOwnEvents()
    {
        string path = Edf("sub-1_task-a_eeg.edf", 10, (1, "own"));
        Write("sub-1_task-a_events.tsv", "onset\tduration\n1\t0\n");
        TrialSet set = TrialSet.Load([path]);

        Assert.Equal(["own"], Labels(set));
        AssertWarns(set.Warnings, "kept its own events", "events.tsv");
    }

    [Fact]
    public void ABidsDataSetGivesItsEventsTypesAndBadChannels()
    {
        const string Stem = "sub-01/eeg/sub-01_task-mi";
        EdfChannel[] channels = [.. "C3 C4 Cz Fp1".Split(' ').Select(name => new EdfChannel(name, Noise(1000)))];
        Write($"{Stem}_eeg.edf", new EdfFile(100, channels) { Events = [(2, "own")] }.ToBytes());
        Write($"{Stem}_channels.tsv", "name\ttype\tstatus\nC3\tEEG\tgood\nC4\tEEG\tn/a\nCz\tEEG\tbad\nFp1\tVEOG\tgood\n");
        Write("task-mi_events.tsv", "onset\tduration\ttrial_type\tvalue\n1\t0\tleft\t7\n5\t0\tright\t8\n");
        Write("task-rest_events.tsv", "onset\tduration\ttrial_type\n1\t0\trest\n");
        Write("dataset_description.json", "{}");
        Edf("sourcedata/raw.edf", 10, (1, "raw"));
        TrialSet set = TrialSet.Load([Root]);

        Assert.Equal(["left", "right"], Labels(set));
        Assert.Equal(["C3", "C4"], set.Layout.ChannelNames);
        AssertWarns(set.Warnings, "Cz (marked bad", "Fp1 (EOG)");
        AssertWarns(TrialSet.Load([Root], new() { Channels = ["Cz"] }).Warnings, "used Cz, although");
        Assert.Equal(["a"], Labels(TrialSet.Load([Root], new() { Events = Map("8=a") })));
        Assert.Equal(["a"], Labels(TrialSet.Load([Root], new() { Events = Map("own=a") })));
    }
}
