using static System.FormattableString;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>What a table's time, marker and label columns mean, and the exports of OpenBCI and BrainFlow.</summary>
public sealed class TableColumnsTests : FileTests
{
    private static readonly ReadOptions At100Hz = new() { SampleRate = 100 };

    [Theory]
    [InlineData("time", 1.0 / 256, 3, 256)]
    [InlineData("Time (ms)", 4, 0, 250)]
    [InlineData("time_ms", 1, 0, 1000)]
    [InlineData("seconds", 1 / 173.61, 9, 173.61)]
    [InlineData("timestamps", 0.004, 2, 250)]
    public void TheTimeColumnGivesTheRate(string name, double step, int decimals, double rate) =>
        Assert.Equal(
            rate,
            Recording.Read(Table($"{name},C3", 1001, n => $"{Math.Round(n * step, decimals)},{n % 7}")).SampleRate
        );

    [Theory]
    [InlineData("2024-01-02T")]
    [InlineData("14.03.2024 ")]
    [InlineData("")]
    public void ClockTimesGiveTheRate(string date) =>
        Assert.Equal(125, Recording.Read(Table("Timestamp,C3", 300, n => $"{date}10:00:{n * 0.008:00.000},{n % 7}")).SampleRate);

    [Theory]
    [InlineData("# fs: 128", 128)]
    [InlineData("Sampling rate (Hz),500", 500)]
    [InlineData("%Sample Rate = 1.5 kHz", 1500)]
    public void ALineAboveTheHeaderGivesTheRate(string line, double rate) =>
        Assert.Equal(rate, Recording.Read(Table($"{line}\nC3,C4", 9, n => $"{n % 7},1")).SampleRate);

    [Theory]
    [InlineData("index,C3", "does not state")]
    [InlineData("time,C3", "no unit")]
    [InlineData("# Sample rate: 1,000 Hz\nindex,C3", "does not state")]
    public void ARateThatCannotBeKnownIsAskedFor(string header, string cause)
    {
        string path = Table(header, 50, n => $"{4 * n},{n % 7}");

        AssertFails<ArgumentException>(() => Recording.Read(path), cause, "Give the sample rate");
        Assert.Equal(["C3"], Names(Recording.Read(path, At100Hz)));
    }

    [Fact]
    public void AGivenRateWinsWithAWarning()
    {
        Recording recording = Recording.Read(Table("time,C3", 50, n => $"{n * 0.004},1"), At100Hz);

        Assert.Equal(100, recording.SampleRate);
        AssertWarns(recording.Warnings, "100 Hz", "250 Hz");
    }

    [Fact]
    public void AJumpInTimeIsABreak()
    {
        Recording recording = Recording.Read(Table("time,C3", 300, n => $"{n % 200 / 100.0 + (n < 100 ? 0 : 0.5)},1"));

        Assert.Equal(100, recording.SampleRate);
        Assert.Equal([100, 200], recording.Discontinuities);
    }

    [Fact]
    public void ARepeatedHeaderIsABreak() =>
        Assert.Equal(
            [2],
            Recording.Read(Write("joined.csv", "C3,C4\n1,2\n3,4\nC3,C4\n5,6\n7,8\n9,9\n"), At100Hz).Discontinuities
        );

    [Fact]
    public void AHeldMarkerIsOneEventAndZeroIsNone() =>
        Assert.Equal(
            [new RecordingEvent(1, 0.05, "769")],
            Recording.Read(Table("C3,label", 300, n => $"1,{(n is >= 100 and < 105 ? "769.0" : "0.0")}"), At100Hz).Events
        );

    [Theory]
    [InlineData("eyes")]
    [InlineData("2")]
    public void TheLabelColumnIsChosenByNameOrNumber(string column)
    {
        Recording recording = Recording.Read(Table("C3,Eyes", 300, n => $"1,{n / 150}"), At100Hz with { LabelColumn = column });

        Assert.Equal(["C3"], Names(recording));
        Assert.Equal([(0, "0"), (1.5, "1")], Events(recording));
    }

    [Fact]
    public void AnUnknownLabelColumnListsTheColumns() =>
        AssertFails<ArgumentException>(
            () => Recording.Read(Table("C3,Eyes", 5, n => $"1,{n}"), At100Hz with { LabelColumn = "class" }),
            "'class'",
            "C3, Eyes"
        );

    [Fact]
    public void ALongLabelledBlockIsCutIntoWindowsOfOneGroup()
    {
        string path = Table("C3,label", 1200, n => $"{n},{(n < 700 ? "left" : n < 900 ? "rest" : "right")}");
        TrialSet set = TrialSet.Load([path], new() { SampleRate = 100, Margin = 0 });

        Assert.Equal(["left", "left", "left", "right"], Labels(set));
        Assert.Equal([50, 250, 450, 950], set.Trials.Select(trial => trial.Values.Span[0]));
        Assert.Equal([0, 2, 4, 9], set.Trials.Select(trial => trial.Onset.Value));
        Assert.Equal([3, 1], set.Trials.GroupBy(trial => trial.Group).Select(group => group.Count()));
        AssertWarns(set.Warnings, "1 trial", "block");
    }

    [Fact]
    public void ATrialColumnSeparatesBlocksOfOneLabel()
    {
        TrialSet set = TrialSet.Load(
            [Table("trial,C3,label", 600, n => $"{n / 300},{n},left")],
            new() { SampleRate = 100, Margin = 0 }
        );

        Assert.Equal([50, 350], set.Trials.Select(trial => trial.Values.Span[0]));
        Assert.NotEqual(set.Trials[0].Group, set.Trials[1].Group);
    }

    [Fact]
    public void ReadsTheOpenBciGuiExport() =>
        AssertHeadset(
            4,
            200,
            Table(
                "%OpenBCI Raw EXG Data\n%Number of channels = 4\n%Sample Rate = 200 Hz\n%Board = OpenBCI_GUI$BoardGanglionBLE\n"
                    + "Sample Index, EXG Channel 0, EXG Channel 1, EXG Channel 2, EXG Channel 3, Accel Channel 0, Other, Other, "
                    + "Timestamp, Marker Channel, Timestamp (Formatted)",
                2000,
                n =>
                    $"{n % 200}.0, {Eeg(n, 4, ", ")}, 0.04, 0.0, 0.0, {Arrival(n, 200):E15}, {Marker(n)}, 2024-01-02 10:00:00.000"
            )
        );

    [Fact]
    public void ReadsTheOldOpenBciGuiExport()
    {
        Recording recording = Recording.Read(
            Table(
                "%OpenBCI Raw EEG Data\n%Sample Rate = 250.0 Hz\n%First Column = SampleIndex\n%Last Column = Timestamp",
                600,
                n => $"{n % 256}, {Eeg(n, 8, ", ")}, 0.040, 0.420, 0.238, 12:00:53.329, {1557936053329 + 4L * n}"
            )
        );

        Assert.Equal((250.0, 8), (recording.SampleRate, recording.Channels.Count(channel => channel.Kind == ChannelKind.Eeg)));
        AssertValues(Ramp(600, 0.5), recording.Channels[0].Values);
    }

    [Theory]
    [InlineData(4, 15, 200)]
    [InlineData(8, 24, 250)]
    [InlineData(16, 32, 125)]
    public void ReadsTheBrainFlowExport(int channels, int columns, int rate) =>
        AssertHeadset(
            channels,
            rate,
            Table("", 2000, n =>
                $"{n % 256:F6}\t{Eeg(n, channels, "\t")}\t{Spare(columns - channels)}\t{Arrival(n, rate):F6}\t{Marker(n)}"
            )
        );

    private static string Eeg(int sample, int channels, string separator) =>
        string.Join(separator, Enumerable.Range(0, channels).Select(channel => Invariant($"{sample + 0.5 + 1000 * channel}")));

    /// <summary>Samples arrive in bursts of ten.</summary>
    private static double Arrival(int sample, int rate) => 1.7e9 + sample / 10 * 10.0 / rate + sample % 10 * 1e-5;

    /// <summary>The columns that are not EEG, but for the counter, the clock and the marker.</summary>
    private static string Spare(int others) => Eeg(0, others - 3, "\t");

    private static string Marker(int sample) => sample == 1000 ? "2.000000" : "0.000000";

    private static void AssertHeadset(int channels, double rate, string path)
    {
        Recording recording = Recording.Read(path);
        RecordingChannel[] eeg = [.. recording.Channels.Where(channel => channel.Kind == ChannelKind.Eeg)];
        Assert.Equal(rate, recording.SampleRate);
        Assert.Equal(Enumerable.Range(0, channels).Select(index => $"EXG Channel {index}"), eeg.Select(channel => channel.Name));
        AssertValues(Ramp(2000, 1000.5), eeg[1].Values);
        Assert.Equal("µV", eeg[1].Unit);
        Assert.Equal([(1000 / rate, "2")], Events(recording));
        Assert.Empty(recording.Discontinuities);
    }

    private string Table(string header, int rows, Func<int, FormattableString> row) =>
        Write("table.csv", $"{header}\n{string.Join('\n', Enumerable.Range(0, rows).Select(n => Invariant(row(n))))}\n");
}
