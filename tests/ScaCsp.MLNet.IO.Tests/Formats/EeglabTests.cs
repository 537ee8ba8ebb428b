namespace ScaCsp.MLNet.IO.Tests;

public sealed class EeglabTests : FileTests
{
    private static readonly byte[] Fdt = [.. Samples(90).Values.SelectMany(value => BitConverter.GetBytes((float)value))];

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void ReadsTheOldAndThe2021LayoutInEitherByteOrder(bool isFlat, bool isBigEndian)
    {
        object eeg = Continuous(Samples(90));

        var recording = Recording.Read(Write("run.set", MatFiles.Of(isFlat ? eeg : new { EEG = eeg }, isBigEndian)));

        Assert.Equal(["C3", "eye"], Names(recording));
        Assert.Equal([ChannelKind.Eeg, ChannelKind.Eog], recording.Channels.Select(channel => channel.Kind));
        AssertValues(Ramp(90, 1000), recording.Channels[1].Values);
        Assert.Equal([(0.1, "füße"), (0.405, "boundary"), (0.5, "7")], Events(recording));
        Assert.Equal([41], recording.Discontinuities);
    }

    [Fact]
    public void ReadsVersion73()
    {
        var recording = Recording.Read(Fixture("simulated-73.set"));

        Assert.Equal(["C3", "C4"], Names(recording));
        AssertValues(Ramp(90, 1000), recording.Channels[1].Values);
        Assert.Equal([new RecordingEvent(0.1, 0, "füße"), new RecordingEvent(0.5, 0.2, "7")], recording.Events);
    }

    [Theory]
    [InlineData("run.set")]
    [InlineData("run.fdt")]
    public void FindsARenamedDataFileFromEitherFile(string opened)
    {
        Write("run.set", MatFiles.Of(Continuous(@"C:\old\name.fdt")));
        Write("run.fdt", Fdt);

        var recording = Recording.Read(PathOf(opened));

        AssertValues(Ramp(90, 1000), recording.Channels[1].Values);
        AssertWarns(recording.Warnings, "'name.fdt' is not there");
    }

    [Fact]
    public void ADataFileThatIsMissingOrAnothersIsRefused()
    {
        string path = Write("run.set", MatFiles.Of(Continuous("run.fdt")));
        AssertRefused(path, "'run.fdt' is not in the same folder");

        Write("run.fdt", [.. Fdt, .. Fdt]);
        AssertRefused(path, "not the 2 channels of 90 samples");
    }

    [Fact]
    public void DataOfAnotherShapeThanStatedIsRefused() =>
        AssertRefused(Write("run.set", MatFiles.Of(Continuous(MatArray.Signals(90, 2)))), "2 channels × 90 samples");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void EpochsHaveABreakBetweenThemAndTheirEventAtTimeZero(bool hasDataFile)
    {
        Write("run.fdt", Fdt);
        object data = hasDataFile ? "run.fdt" : Samples(90) with { Shape = [2, 30, 3] };

        var recording = Recording.Read(Epoched(data, (11, "left"), (20, "press"), (41, "right"), (65, "press"), (71.2, "left")));

        Assert.Equal([30, 60], recording.Discontinuities);
        Assert.Equal([(0.1, "left"), (0.4, "right"), (0.7, "left")], Events(recording));
        AssertValues(Ramp(90), recording.Channels[0].Values);
    }

    [Fact]
    public void EpochsThatAreAllLockedToOneEventAreNamedByTheirOthersToo()
    {
        string path = Epoched(Samples(90), (11, "go"), (15, "left"), (41, "go"), (45, "right"), (71, "go"), (75, "left"));

        Assert.Equal([(0.1, "go/left"), (0.4, "go/right"), (0.7, "go/left")], Events(Recording.Read(path)));
    }

    [Fact]
    public void AnEpochWithoutAnEventIsCounted()
    {
        var recording = Recording.Read(Epoched(Samples(90), (11, "left"), (71, "right")));

        Assert.Equal([(0.1, "left"), (0.7, "right")], Events(recording));
        AssertWarns(recording.Warnings, "no event at time 0 in 1 epoch");
    }

    internal static MatArray Samples(int count) => MatArray.Of([2, count], at => 1000 * at[0] + at[1]);

    internal static object Continuous(object data) =>
        new
        {
            nbchan = 2,
            pnts = 90,
            trials = 1,
            srate = 100,
            chanlocs = new List<object> { new { labels = "C3", type = "" }, new { labels = "eye", type = "EOG" } },
            @event = new List<object>
            {
                new { type = "füße", latency = 11 },
                new { type = "boundary", latency = 41.5 },
                new { type = 7, latency = 51 },
            },
            data,
        };

    internal static object Epochs(object data, params (double Latency, string Type)[] events) =>
        new
        {
            nbchan = 2,
            pnts = 30,
            trials = 3,
            srate = 100,
            xmin = -0.1,
            @event = events.Select(item => (object)new { type = item.Type, latency = item.Latency }).ToList(),
            data,
        };

    private string Epoched(object data, params (double, string)[] events) => Write("run.set", MatFiles.Of(Epochs(data, events)));
}
