using static System.FormattableString;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Tables as people's own scripts write them.</summary>
public sealed class TableLayoutTests : DeviceTests
{
    private static readonly ReadOptions At100Hz = new() { SampleRate = 100 };

    [Fact]
    public void AnEpochsEventIsAtItsTimeZero()
    {
        string path = Table(
            "patient,time,label,epoch,C3",
            4 * 81,
            n => $"1,{(n % 81 - 10) / 100.0},{(n < 162 ? "left" : "right")},{n / 81},{n % 81 - 10}"
        );
        TrialSet set = TrialSet.Load([path], new() { WindowStart = 0, WindowEnd = 0.7, Margin = 0 });

        Assert.Equal(["left", "left", "right", "right"], Labels(set));
        Assert.All(set.Trials, trial => AssertValues(Ramp(70), trial.Values));
    }

    [Theory]
    [InlineData(0, "-0.1,LEFT", false)]
    [InlineData(30, "0.2,Left", false)]
    [InlineData(81, "-0.1,left.", true)]
    [InlineData(0, "NaN,left", false)]
    public void OneOddCellNeitherMovesNorDropsAnEpoch(int row, string cells, bool warns)
    {
        string Cells(int n) => n == row ? cells : Invariant($"{(n % 81 - 10) / 100.0},{(n < 162 ? "left" : "right")}");
        string path = Table("time,label,epoch,C3", 4 * 81, n => $"{Cells(n)},{n / 81},{n % 81 - 10}");
        TrialSet set = TrialSet.Load([path], new() { WindowStart = 0, WindowEnd = 0.7, Margin = 0 });

        Assert.Equal(["left", "left", "right", "right"], Labels(set));
        Assert.All(set.Trials, trial => AssertValues(Ramp(70), trial.Values));
        Assert.Equal(warns, set.Warnings.Any(warning => warning.Contains("label changes inside 1 epoch")));
    }

    [Theory]
    [InlineData(";", false, 768)]
    [InlineData(",", true, 768)]
    [InlineData(" ", false, 3000)]
    public void ChannelsInRowsAreTurnedRound(string separator, bool hasNames, int samples)
    {
        string Row(int row) => string.Join(separator, Ramp(samples).Select(n => Invariant($"{n * n % 17 + 0.5 + row}")));
        Recording recording = Recording.Read(Table("# fs: 256", 4, row => $"{(hasNames ? $"C{row + 1}," : "")}{Row(row)}"));

        Assert.Equal((4, samples, 256), (Eeg(recording).Count(), recording.Samples, recording.SampleRate));
        Assert.Equal(hasNames ? "C3" : "Column 3", recording.Channels[2].Name);
        AssertValues([2.5, 3.5, 6.5], recording.Channels[2].Values[..3]);
        AssertWarns(recording.Warnings, "each row was read as a channel");
    }

    [Fact]
    public void RowsOfChannelsMustBeEquallyLong() =>
        AssertRefused(Table("", 3, row => $"{Cells(row == 1 ? 299 : 300)}"), "line 3 has 299 cells");

    [Theory]
    [InlineData(8, 20)]
    [InlineData(64, 50)]
    [InlineData(128, 125)]
    public void AShortTrialWithoutAHeaderKeepsEveryChannel(int channels, int samples)
    {
        Recording recording = Recording.Read(Table("", samples, _ => $"{Cells(channels)}"), At100Hz);

        Assert.Equal((channels, samples), (Eeg(recording).Count(), recording.Samples));
    }

    [Theory]
    [InlineData("tiempo", 0, 1)]
    [InlineData("tick_ms", 0, 1e3)]
    [InlineData("received", UnixTime, 1)]
    [InlineData("ts", UnixTime, 1e6)]
    [InlineData("timestamp", UnixTime, 1e9)]
    public void AClockIsKnownByWhatItHolds(string name, double start, double perSecond)
    {
        Recording recording = Recording.Read(Table($"{name},a,b", 500, n => $"{(start + n / 200.0) * perSecond:F3},{Cells(2)}"));

        Assert.Equal(200, recording.SampleRate);
        Assert.Equal(["a", "b"], Names(recording));
    }

    [Fact]
    public void WordsThatStartLateInAnUnnamedColumnAreEvents()
    {
        string path = Table("", 800, n => $"{n % 32},{Cells(8)},{(n == 500 ? "left" : "")},{1000 * UnixTime + n * 1000 / 256.0}");
        Recording recording = Recording.Read(path);

        Assert.Equal((256, 8, "left:1"), (recording.SampleRate, Eeg(recording).Count(), Counts(recording)));
        AssertWarns(recording.Warnings, "events from column Column 10");
    }

    [Fact]
    public void AChannelWithNumbersInAnotherNotationIsAnErrorAndNotLeftOut() =>
        AssertRefused(Table("", 99, n => $"{Cells(3)},{(n % 3 == 0 ? "7.5" : "(7.5)")}"), "'(7.5)'");

    [Fact]
    public void AFirstRowWithABadCellIsNotTakenForTheHeader() =>
        AssertRefused(Table("a,b\noops,1.5", 99, _ => $"{Cells(2)}"), "line 2, column a");

    [Fact]
    public void ANoBreakSpaceMakesNoNewLabel() =>
        Assert.Equal("a b:1", Counts(Recording.Read(Write("table.csv", "C3,label\n1,a\u00A0b\n3,a b\n"), At100Hz)));

    [Fact]
    public void AnEmptyMarkerColumnDoesNotHideTheNext() =>
        Assert.Equal("1:2 2:2", Counts(Recording.Read(Table("C3,marker,trigger", 800, n => $"{Noise()},0,{Pulse(n)}"), At100Hz)));
}
