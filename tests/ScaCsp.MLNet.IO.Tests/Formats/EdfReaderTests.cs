using System.Text;

namespace ScaCsp.MLNet.IO.Tests;

public sealed class EdfReaderTests : FileTests
{
    private static readonly EdfFile Plain = new(100, [new("C3", Ramp(400, -200)), new("C4", Ramp(400, 1000))]);

    [Theory]
    [InlineData(false, "EDF+C")]
    [InlineData(true, "BDF+C")]
    public void ReadsSamplesAndAnnotations(bool isBdf, string format)
    {
        Recording recording = Read(Plain with { IsBdf = isBdf, Events = [(2.5, "右手"), (0.5, "T1")] });

        Assert.Equal((format, 100.0, 400), (recording.Format, recording.SampleRate, recording.Samples));
        AssertValues(Ramp(400, -200), recording.Channels[0].Values);
        AssertValues(Ramp(400, 1000), recording.Channels[1].Values);
        Assert.Equal([(0.5, "T1"), (2.5, "右手")], Events(recording));
        Assert.Empty(recording.Warnings);
    }

    [Theory]
    [InlineData("uV", "utf-8", 1)]
    [InlineData("\u00B5V", "latin1", 1)]
    [InlineData("\u00B5V", "utf-8", 1)]
    [InlineData("\u03BCV", "utf-8", 1)]
    [InlineData("\u0083\u00CAV", "latin1", 1)]
    [InlineData("mV", "utf-8", 1e3)]
    [InlineData("nV", "utf-8", 1e-3)]
    [InlineData("V", "utf-8", 1e6)]
    public void VoltagesBecomeMicrovolts(string unit, string encoding, double factor)
    {
        RecordingChannel channel = Read(
            new(100, [new("C3", Ramp(100, 1)) { Unit = Encoding.GetEncoding(encoding).GetBytes(unit) }])
        ).Channels[0];

        Assert.Equal("\u00B5V", channel.Unit);
        AssertValues(Ramp(100, 1).Select(value => value * factor), channel.Values);
    }

    [Fact]
    public void OnsetsCountFromTheFirstSampleWhenItIsLate() =>
        Assert.Equal([(1, "go")], Events(Read(Plain with { RecordStarts = [0.25, 1.25, 2.25, 3.25], Events = [(1.25, "go")] })));

    [Fact]
    public void AGapTakesUpNoTime()
    {
        Recording recording = Read(
            Plain with
            {
                RecordStarts = [0, 1, 10, 11],
                Events = [(1.5, "a"), (5, "lost"), (10, "b"), (11.5, "c")],
            }
        );

        Assert.Equal([200], recording.Discontinuities);
        Assert.Equal([(1.5, "a"), (2, "b"), (3.5, "c")], Events(recording));
        AssertWarns(recording.Warnings, "1 event outside");
    }

    [Fact]
    public void RecordsOutOfOrderAreRefused() =>
        AssertRefused((Plain with { RecordStarts = [0, 5, 2, 9] }).Save(PathOf("order.edf")), "record 3");

    [Fact]
    public void EventsOutsideTheRecordingAreCounted()
    {
        Recording recording = Read(Plain with { Events = [(-1, "early"), (1, "go"), (9, "late")] });

        Assert.Equal([(1, "go")], Events(recording));
        AssertWarns(recording.Warnings, "2 events outside");
    }

    [Theory]
    [InlineData(-1, 0, 400, "-1 as its record count")]
    [InlineData(-1, 50, 300, "cut off")]
    [InlineData(4, 50, 300, "3 whole records of the 4")]
    [InlineData(2, 0, 200, "after the last record")]
    public void WholeRecordsAreReadWhenTheCountIsWrong(int stated, int cut, int samples, string warning)
    {
        Recording recording = Recording.Read(Write("cut.edf", (Plain with { StatedRecords = stated }).ToBytes()[..^cut]));

        AssertValues(Ramp(samples, 1000), recording.Channels[1].Values);
        AssertWarns(recording.Warnings, "cut.edf", warning);
    }

    [Theory]
    [InlineData(236, "99999999", "claims 99999999 data records")]
    [InlineData(252, "9999", "9999 channels")]
    [InlineData(256 + 3 * 216, "99999999", "data records of")]
    [InlineData(256 + 3 * 216, "-5      ", "sample count of channel C3")]
    [InlineData(244, "0       ", "duration of a record")]
    [InlineData(184, "512     ", "header size")]
    public void AnImpossibleHeaderIsRefusedBeforeAllocating(int offset, string text, string message)
    {
        byte[] bytes = Plain.ToBytes();
        Encoding.ASCII.GetBytes(text).CopyTo(bytes, offset);

        AssertRefused(Write("claims.edf", bytes), message);
    }

    [Fact]
    public void AChannelWithoutADigitalRangeIsLeftOut()
    {
        byte[] bytes = Plain.ToBytes();
        "32000   "u8.CopyTo(bytes.AsSpan(256 + 3 * 120));
        Recording recording = Recording.Read(Write("range.edf", bytes));

        Assert.Equal(["C4"], Names(recording));
        Assert.Contains("range", recording.LeftOut.Single(channel => channel.Name == "C3").Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void TheBdfStatusChannelGivesEventsFromItsLowBits()
    {
        double[] status =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(n =>
                    (n < 300 ? 0x1C0000 : -0x680000)
                    + n switch
                    {
                        < 5 => 255,
                        >= 100 and < 110 => 769,
                        >= 110 and < 130 => 2,
                        _ => 0.0,
                    }
                ),
        ];
        Recording recording = Read(new(100, [Plain.Channels[0], new("Status", status) { Step = 1 }]) { IsBdf = true });

        Assert.Equal([new RecordingEvent(1, 0.1, "769"), new RecordingEvent(1.1, 0.2, "2")], recording.Events);
        Assert.Equal(["C3"], Names(recording));
    }

    [Fact]
    public void AnEdfTriggerChannelGivesEventsOnlyWhenThereAreNoOthers()
    {
        var file = new EdfFile(100, [Plain.Channels[0], new("Trigger", [.. Ramp(400).Select(n => n == 150 ? 7.0 : 0)])]);

        Assert.Equal([(1.5, "7")], Events(Read(file)));
        Assert.Equal([(1.5, "go")], Events(Read(file with { Events = [(1.5, "go")] })));
    }

    [Fact]
    public void ANoisyStatusChannelGivesNoEvents()
    {
        Recording recording = Read(new(100, [Plain.Channels[0], new("Status", Ramp(400))]));

        Assert.Empty(recording.Events);
        AssertWarns(recording.Warnings, "Status changes too often");
    }

    private Recording Read(EdfFile file) => Recording.Read(file.Save(PathOf("run.edf")));
}
