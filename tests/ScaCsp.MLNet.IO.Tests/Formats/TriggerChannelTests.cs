using System.Text;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Twelve seconds at 100 Hz, with the codes 1 and 2 in turn at 1, 3, 5 and so on.</summary>
public sealed class TriggerChannelTests : DeviceTests
{
    private const string SixCues = "1:3 2:3";

    [Theory]
    [InlineData("1", "2", 0)]
    [InlineData("left", "right", 0)]
    [InlineData("left", "right", 0.04)]
    public void ACueInStatusAndInAnAnnotationIsOneEvent(string first, string second, double lag)
    {
        // The last cue has no annotation.
        EdfFile file = Bdf(Codes("Status")) with
        {
            Events = [.. Ramp(5).Select(n => (2 * n + 1 + lag, n % 2 == 0 ? first : second))],
        };
        Recording recording = Read(file);

        Assert.Equal($"{first}:3 {second}:3", Counts(recording));
        Assert.Equal(3, TrialSet.Cut([recording], new() { Events = Map("2=b"), WindowEnd = 0.9 }).Trials.Count);
    }

    [Fact]
    public void OneTextBesideSeveralCodesHidesNone() =>
        Assert.Equal(
            "cue:6 1:3 2:3",
            Counts(Read(Bdf(Codes("Status")) with { Events = [.. Ramp(6).Select(n => (2 * n + 1, "cue"))] }))
        );

    [Fact]
    public void TwoChannelsWithTheSameCodesGiveThemOnce() =>
        Assert.Equal(SixCues, Counts(Read(Bdf(Codes("Status"), Codes("Trigger")))));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void APhysicalScaleGivesTheCodes(bool isBdf) =>
        Assert.Equal(SixCues, Counts(Read(Bdf(Codes("STI 014") with { Step = 0.001, Unit = [] }) with { IsBdf = isBdf })));

    [Theory]
    [InlineData(0xFF00, 4)]
    [InlineData(0xFF00, 90)]
    [InlineData(0xF0, 4)]
    public void InputsThatIdleHighAreNoPartOfTheCode(int idle, int length)
    {
        Recording recording = Read(Bdf(new EdfChannel("Status", Series(1200, n => idle + Pulse(n, 200, length))) { Step = 1 }));

        Assert.Equal(SixCues, Counts(recording));
        Assert.Equal(3, TrialSet.Cut([recording], new() { Events = Map($"{idle + 1}=left") }).Trials.Count);
    }

    [Fact]
    public void AnIdleLevelBetweenPulsesIsNoEvent() =>
        Assert.Equal("254:3 253:3", Counts(Read(Bdf(new EdfChannel("Status", Series(1200, n => 255 - Pulse(n))) { Step = 1 }))));

    [Fact]
    public void Bit16OfStatusMarksAPause()
    {
        double[] status = Series(1200, n => Pulse(n) + (n is < 50 or (>= 650 and < 750) ? 0x10000 : 0));
        Recording recording = Read(Bdf(new EdfChannel("Status", status) { Step = 1 }));

        Assert.Equal([650], recording.Discontinuities);
        Assert.Equal(SixCues, Counts(recording));
    }

    [Fact]
    public void ANoteDoesNotHideTheTriggersAndIsNoClass()
    {
        Recording recording = Read(Edf(Codes("Trigger")) with { Events = [(1, "Start")] });

        Assert.Equal($"Start:1 {SixCues}", Counts(recording));
        Assert.Equal(["1", "2"], Labels(TrialSet.Cut([recording])).Distinct());
    }

    [Fact]
    public void TriggersBesideOtherCuesAreLeftOutUntilNamed()
    {
        string path = (Edf(Codes("Trigger")) with { Events = [.. Ramp(4).Select(n => (2 * n, "go"))] }).Save(PathOf("run.edf"));

        Assert.Equal("go:4", Counts(Recording.Read(path)));
        AssertWarns(Recording.Read(path).Warnings, "6 events of channel Trigger");
        Assert.Equal($"go:4 {SixCues}", Counts(Recording.Read(path, new() { LabelColumn = "trigger" })));
    }

    [Fact]
    public void AnEmptyStatusDoesNotHideTheTrigger() =>
        Assert.Equal(SixCues, Counts(Read(Edf(new EdfChannel("Status", new double[1200]), Codes("Trigger")))));

    [Theory]
    [InlineData("edf", "dc 3")]
    [InlineData("edf", "2")]
    [InlineData("gdf", "DC 3")]
    [InlineData("vhdr", "DC 3")]
    public void TheLabelColumnNamesATriggerChannelInAnyFormat(string format, string label)
    {
        Write("run.eeg", [.. Ramp(1200).SelectMany(n => (byte[])[(byte)(n * n % 251), 0, (byte)Pulse((int)n), 0])]);
        Write("run.vmrk", BrainVisionFiles.Markers());
        string path = format switch
        {
            "edf" => Edf(Codes("DC 3")).Save(PathOf("run.edf")),
            "gdf" => Write(
                "run.gdf",
                new GdfFile("2.10", ["C3", "DC 3"], [Ramp(1200), Series(1200, n => 2 * Pulse(n))]).ToBytes()
            ),
            _ => Write("run.vhdr", BrainVisionFiles.Header.With("Ch2=DC 3,,1,µV")),
        };
        Recording recording = Recording.Read(path, new() { LabelColumn = label });

        Assert.Equal(SixCues, Counts(recording));
        Assert.Equal(["C3"], Names(recording));
        AssertWarns(Recording.Read(path, new() { LabelColumn = "DC 4" }).Warnings, "no channel 'DC 4'", "C3, DC 3");
    }

    [Fact]
    public void ATimeAfterTheRecordsOwnStartsAnAnnotation()
    {
        byte[] bytes = (Edf() with { Events = [(0.9, "left"), (1.9, "+5")] }).ToBytes();
        // Without the NUL after the stamp, as Nihon Kohden writes it.
        Encoding.ASCII.GetBytes("+0.9\u0014left\u0014\0").CopyTo(bytes, bytes.AsSpan().IndexOf("\0+0.9"u8));

        Assert.Equal([(0.9, "left"), (1.9, "+5")], Events(Recording.Read(Write("run.edf", bytes))));
    }

    [Fact]
    public void ADateForAVersionIsReadWithAWarning()
    {
        byte[] bytes = Edf(Codes("MARKER")).ToBytes();
        "20160817"u8.CopyTo(bytes);
        Recording recording = Recording.Read(Write("run.edf", bytes));

        Assert.Equal(SixCues, Counts(recording));
        AssertWarns(recording.Warnings, "'20160817' as its version");
    }

    private static EdfChannel Codes(string name) => new(name, Series(1200, n => Pulse(n, 200, 4))) { Step = 1 };

    private EdfFile Edf(params EdfChannel[] others) => new(100, [Electrode("C3"), .. others]);

    private EdfFile Bdf(params EdfChannel[] others) => Edf(others) with { IsBdf = true };

    private Recording Read(EdfFile file) => Recording.Read(file.Save(PathOf("run.edf")));
}
