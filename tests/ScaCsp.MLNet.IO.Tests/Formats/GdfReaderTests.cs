namespace ScaCsp.MLNet.IO.Tests;

public sealed class GdfReaderTests : FileTests
{
    private static readonly GdfFile Plain = new("2.10", ["C3", "C4"], [Ramp(100), Ramp(100, 20)]);

    [Theory]
    [InlineData("1.25")]
    [InlineData("1.99")]
    [InlineData("2.10")]
    [InlineData("2.51")]
    public void EventsAtOneInstantStaySeparate(string version)
    {
        Recording recording = Read(Plain with { Version = version, Events = [(50, 768), (50, 769), (50, 1023)] });

        Assert.Equal((100.0, $"GDF {version}"), (recording.SampleRate, recording.Format));
        AssertValues(Ramp(100, 20).Select(stored => stored / 2), recording.Channels[1].Values);
        Assert.Equal([new(0.5, 0.25, "768"), new(0.5, 0.25, "769"), new RecordingEvent(0.5, 0.25, "1023")], recording.Events);
    }

    [Theory]
    [InlineData(1, -50)]
    [InlineData(2, 150)]
    [InlineData(3, -50)]
    [InlineData(4, 40_000)]
    [InlineData(5, -50)]
    [InlineData(6, 3e9)]
    [InlineData(7, -50)]
    [InlineData(8, 5e9)]
    [InlineData(16, -50.5)]
    [InlineData(17, -50.5)]
    [InlineData(279, -50)]
    [InlineData(535, 9e6)]
    public void ReadsEverySampleType(int type, double first) =>
        AssertValues(
            Ramp(100, first).Select(stored => stored / 2),
            Read(Plain with { Type = type, Stored = [Ramp(100), Ramp(100, first)] }).Channels[1].Values
        );

    [Theory]
    [InlineData("1.25")]
    [InlineData("2.10")]
    public void MillivoltsBecomeMicrovolts(string version) =>
        AssertValues(
            Ramp(100).Select(stored => stored * 500),
            Read(Plain with { Version = version, Unit = ("mV", 4274) }).Channels[0].Values
        );

    [Theory]
    [InlineData(200, 0.25)]
    [InlineData(0, 0.5)]
    public void EventsUseTheirOwnRateIfTheyHaveOne(int rate, double onset) =>
        Assert.Equal([(onset, "769")], Events(Read(Plain with { EventRate = rate, Events = [(50, 769)] })));

    [Fact]
    public void ACodeWithADescriptionIsLabelledByIt() =>
        Assert.Equal(
            [(0.1, "T2"), (0.2, "3")],
            Events(Read(Plain with { Descriptions = ["T1", "T2"], Events = [(10, 2), (20, 3)] }))
        );

    [Fact]
    public void ASampleIsMissingOnlyWhenAllChannelsAreAtTheirMinimum()
    {
        Recording recording = Read(
            Plain with
            {
                Stored =
                [
                    [2, -10000, -10000, -32768],
                    [2, 2, -10000, -32768],
                ],
            }
        );

        AssertValues([1, -5000, double.NaN, double.NaN], recording.Channels[0].Values);
        AssertWarns(recording.Warnings, "4 missing values", "C3, C4");
    }

    [Fact]
    public void ACutOffFileKeepsItsRecordsAndSaysThatItsEventsAreGone()
    {
        Recording recording = Recording.Read(
            Write("cut.gdf", (Plain with { Events = [(5, 769)] }).ToBytes()[..(768 + 4 * 60 + 1)])
        );

        Assert.Equal(60, recording.Samples);
        AssertWarns(recording.Warnings, "no event table");
    }

    [Theory]
    [InlineData(236, long.MaxValue, "data records")]
    [InlineData(768 + 400, 3 | 900_000L << 8, "table of 900000 events")]
    [InlineData(768 + 400, 3 | 9_000_000L << 8, "limit")]
    [InlineData(184, 60_000, "does not fit")]
    [InlineData(256 + 2 * 220, 18, "data type 18")]
    public void AnImpossibleHeaderIsRefusedBeforeAllocating(int offset, long value, string message)
    {
        byte[] bytes = Plain.ToBytes();
        BitConverter.GetBytes(value).CopyTo(bytes, offset);

        AssertRefused(Write("claims.gdf", bytes), message);
    }

    [Fact]
    public void ACodeAbove0x8000EndsAnEventOnlyIfThatHasStarted()
    {
        var file = new GdfFile("1.25", ["C3"], [Ramp(400)])
        {
            Events = [(0, 0x8001), (100, 769), (300, 0x8000 + 769), (350, 0x8000 + 769)],
            Duration = 0,
        };

        Assert.Equal(
            [(0, 0, "32769"), (1, 2, "769"), (3.5, 0, "33537")],
            Recording.Read(Write("ends.gdf", file.ToBytes())).Events.Select(item => (item.Onset, item.Duration, item.Label))
        );
    }

    [Fact]
    public void ARecordSoShortThatRatesOverflowIsRefused()
    {
        byte[] bytes = (Plain with { Version = "2.51" }).ToBytes();
        BitConverter.GetBytes(double.Epsilon).CopyTo(bytes, 244);
        bytes[256 + 2 * 216] = 2;

        AssertRefused(Write("short.gdf", bytes), "duration of a record");
    }

    private Recording Read(GdfFile file) => Recording.Read(Write("run.gdf", file.ToBytes()));
}
