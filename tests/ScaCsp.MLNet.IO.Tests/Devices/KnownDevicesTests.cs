using static System.FormattableString;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Simulated exports of each device, with the codes 1 and 2 twice each.</summary>
public sealed class KnownDevicesTests : DeviceTests
{
    private const int Rows = 800;

    public static IEnumerable<object[]> Boards =>
        KnownDevices
            .All.Where(device => device.Columns?.Clock is not null)
            .SelectMany(device => device.Rates.Select(rate => new object[] { device.Name, rate }));

    [Theory]
    [MemberData(nameof(Boards))]
    public void EveryBoardIsToldFromTheOthers(string name, double rate)
    {
        ColumnLayout layout = KnownDevices.All.Single(device => device.Name == name).Columns;
        int clock = layout.Clock.Value,
            eeg = layout.EegCounts[0];
        double Cell(int n, int column) =>
            column == layout.Counter ? n % 256
            : column == clock ? UnixTime + n / rate
            : column == clock + layout.MarkerFromClock ? Pulse(n)
            : column >= layout.FirstEeg && column < layout.FirstEeg + eeg ? Noise()
            : 0;
        int[] columns = [.. Enumerable.Range(0, clock + 1 + Math.Max(0, layout.MarkerFromClock))];
        string path = Table("", 400, n => $"{string.Join('\t', columns.Select(column => Invariant($"{Cell(n, column):F6}")))}");
        Recording recording = Recording.Read(path);

        Assert.Equal((rate, eeg, "1:1 2:1"), (recording.SampleRate, Eeg(recording).Count(), Counts(recording)));
        Assert.Equal(layout.FirstEeg + 1, recording.Channels.First(channel => channel.Kind == ChannelKind.Eeg).Number);
    }

    [Fact]
    public void TwoBoardsThatFitAreBothNamed()
    {
        string path = Table("", Rows, n => $"{n % 256},{Cells(4)},0,0,0,0,90,{UnixTime + n / 250.0},{Pulse(n)}");

        AssertWarns(Expect(path, 250, 4).Warnings, "more than one board", "BrainBit (4 channels", "Notion");
    }

    [Theory]
    [InlineData(true, "")]
    [InlineData(true, ",label")]
    [InlineData(false, "")]
    public void PandasIndexIsNotABoardsCounter(bool hasHeader, string extra)
    {
        string header = hasHeader ? $",{string.Join(',', Ramp(24))}{extra}" : "";
        string path = Table(header, Rows, n => $"{n},{Cyton(n, UnixTime + n / 250.0)},{Pulse(n)}{(extra == "" ? "" : ",")}");

        Assert.Empty(Expect(path, 250, 8).Warnings);
    }

    [Fact]
    public void AShortBufferedRecordingHasTheBoardsRate() =>
        Expect(Table("", Rows, n => $"{Cyton(n, UnixTime + Math.Max(1, n / 125) * 0.5 + n % 125 * 1e-5)},{Pulse(n)}"), 250, 8);

    [Fact]
    public void ABoardFromBeforeMarkersIsKnownAndKeepsItsColumnNames()
    {
        string path = Table("", Rows, n => $"{Cyton(n, UnixTime + n / 250.0)}");

        Expect(path, 250, 8, events: "");
        Assert.Equal(["Column 3"], Names(Recording.Read(path, new() { Channels = ["Column 3"] })));
    }

    [Fact]
    public void ALabelAfterABoardsColumnsIsSuggestedAndCanBeNamed()
    {
        string path = Table("", Rows, n =>
            $"{2 * n % 256},{Cells(16)},0,0,0,192,{Cells(6)},0,0,0,{UnixTime + n / 125.0},0,{1 + n / 200 % 2}"
        );

        AssertWarns(Expect(path, 125, 16, events: "").Warnings, "codes in Column 33");
        Expect(path, 125, 16, new() { LabelColumn = "33" });
    }

    [Fact]
    public void AHomeMadeTableOfABoardsWidthKeepsAllItsEeg() =>
        Expect(Table("", Rows, n => $"{n},{Cells(14)},{UnixTime + n / 128.0},{Pulse(n)}"), 128, 14);

    [Theory]
    [InlineData("", 8, "")]
    [InlineData("", 4, ", 0.0, 0.0, 0.0, 18:51:16.059")]
    [InlineData("", 16, ", 0.0, 0.0, 0.0")]
    [InlineData("\n%Number of channels = 8", 8, ", 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1700000000000, 12:00:00.000")]
    public void OpenBciWithoutNamesHasNoEvents(string count, int channels, string rest) =>
        Expect(
            Table($"%OpenBCI Raw EEG Data{count}\n%Sample Rate = 250.0 Hz", Rows, n =>
                $"{n % 256}, {Cells(channels, ", ")}{rest}"
            ),
            250,
            channels,
            events: ""
        );

    [Fact]
    public void OpenBciMarkersAreInTheLastOther() =>
        Expect(
            Table(
                "%OpenBCI Raw EXG Data\n%Sample Rate = 250 Hz\n"
                    + "Sample Index, EXG Channel 0, EXG Channel 1, Other, Other, Timestamp, Other, Timestamp (Formatted)",
                Rows,
                n => $"{n % 256}, {Cells(2, ", ")}, 192, 0, {UnixTime + n / 250.0}, {Pulse(n)}, 12:00:00.000"
            ),
            250,
            2
        );

    [Theory]
    [InlineData(8, "")]
    [InlineData(20, "\t-120\t9800\t45")]
    public void EnobioIsInNanovolts(int channels, string motion)
    {
        string path = Table(
            "",
            Rows,
            n => $"{Cells(channels, "\t", 20_000)}{motion}\t{Pulse(n)}\t{1000 * UnixTime + 2 * n}",
            "run.easy"
        );

        Assert.InRange(Expect(path, 500, channels).Channels[0].StandardDeviation(), 7, 9);
    }

    [Fact]
    public void UnicornRecorderHasNoClock() =>
        AssertWarns(
            Expect(Table("", Rows, n => $"{Cells(14)},93.3,{n + 500},1,{Pulse(n)}"), 250, 8).Warnings,
            "250 Hz was assumed"
        );

    [Fact]
    public void EmotivProTakesTheMarkersValue() =>
        Assert.Empty(
            Expect(
                Table(
                    "title:sim, start timestamp:1700000000.0, sampling rate:eeg_128;mot_32, version:2.0\n"
                        + "Timestamp,EEG.Counter,EEG.F3,EEG.F4,EEG.RawCq,"
                        + "MarkerIndex,MarkerType,MarkerValueInt,CQ.F3,POW.F3.Theta",
                    Rows,
                    n =>
                        $"{UnixTime + n / 128.0},{n % 128},{Cells(3)},{EmotivMarker(n)},4,{(n % 16 == 0 ? n : null)}"
                ),
                128,
                2
            ).Warnings
        );

    [Fact]
    public void EmotivTestBenchListsItsNamesInTheTitle() =>
        Expect(
            Table(
                "title:sim, sampling:128, subject:1, labels:COUNTER AF3 F7 RAW_CQ GYROX MARKER , chan:6, units:emotiv",
                Rows,
                n => $"{n % 129}, {Cells(4, ", ")}, {Pulse(n)}"
            ),
            128,
            2
        );

    [Theory]
    [InlineData("MARKER", "SYNC")]
    [InlineData("MarkerValueInt", "SaturationFlag")]
    public void EmotivEdfHasHousekeepingInMicrovolts(string marker, string flag)
    {
        EdfChannel[] channels =
        [
            new("TIME_STAMP_s", Series(Rows, n => n / 100)),
            Electrode("AF3", Rows),
            Electrode("T7", Rows),
            new(flag, new double[Rows]),
            new("EQ_AF3", Series(Rows, n => n / 64 % 5)),
            new(marker, Series(Rows, n => Pulse(n))),
        ];

        Expect(new EdfFile(100, channels).Save(PathOf("run.edf")), 100, 2);
    }

    [Fact]
    public void MuseLslStampsJitterByPacket()
    {
        double[] late = Series(Rows, _ => Noise(0.008));
        string path = Table("timestamps,TP9,AF7,AF8,TP10,Right AUX,Marker0", Rows, n =>
            $"{2000 + n / 256.0 + late[n / 12]:F3},{Cells(5)},{Pulse(n)}"
        );

        Assert.Empty(Expect(path, 256, 4).Warnings);
        Expect(path, 250, 4, new() { SampleRate = 250 });
    }

    [RealDataFact]
    public void ARealMuseLslRecordingHasNoGaps() =>
        Assert.Empty(Expect(RealData.PathOf("more-formats", "muse-lsl.csv"), 256, 4, events: "1:14 2:18").Warnings);

    [Fact]
    public void MindMonitorGivesEventsRowsOfTheirOwn()
    {
        string Time(int n) => Invariant($"2024-01-01 {TimeOnly.MinValue.Add(TimeSpan.FromSeconds(n / 256.0 - 1)):HH:mm:ss.fff}");
        string Marker(int n) => Pulse(n) > 0 ? $"{Time(n)},,,,,,/Marker/{Pulse(n)}\n" : "";
        string path = Table("TimeStamp,Alpha_TP9,RAW_TP9,RAW_AF7,AUX_RIGHT,HSI_TP9,Elements", Rows, n =>
            $"{Marker(n)}{Time(n)},{Cells(4)},1"
        );
        Recording recording = Expect(path, 256, 2, events: "/Marker/1:2 /Marker/2:2");

        Assert.Equal((Rows, 100 / 256.0), (recording.Samples, recording.Events[0].Onset));
        Assert.Empty(recording.Warnings);
    }

    [Fact]
    public void OpenVibeJoinsTheCodesOfOneSample() =>
        Expect(
            Table("Time:128Hz,Epoch,C3,C4,Event Id,Event Date,Event Duration", Rows, n =>
                $"{n / 128.0},{n / 32},{Cells(2)},{Pulse(n) switch { 1 => "769:33282,1:1,0:0", 2 => "770,1,0", _ => ",," }}"
            ),
            128,
            2,
            events: "33282:2 769:2 770:2"
        );

    [Fact]
    public void OpenVibe1GivesTheRateInItsFirstRow() =>
        Expect(
            Table("Time (s);a;b;Sampling Rate", Rows, n => $"{n / 512.0:F2};{Cells(2, ";")}{(n == 0 ? ";512" : "")}"),
            512,
            2,
            events: ""
        );

    private static Recording Expect(string path, double rate, int eeg, ReadOptions options = null, string events = "1:2 2:2")
    {
        Recording recording = Recording.Read(path, options);
        string counts = string.Join(' ', Counts(recording).Split(' ').Order(StringComparer.Ordinal));
        Assert.Equal((rate, eeg, events), (recording.SampleRate, Eeg(recording).Count(), counts));
        Assert.Empty(recording.Discontinuities);
        return recording;
    }

    private static string EmotivMarker(int n) => Pulse(n) > 0 ? $"{n},1,{Pulse(n)}" : ",,";

    private string Cyton(int n, double time) => Invariant($"{n % 256},{Cells(8)},0,0,0,192,{Repeat("0", 9)},{time:F6}");
}
