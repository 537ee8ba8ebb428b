using System.IO.Compression;

namespace ScaCsp.MLNet.IO.Tests;

public sealed class XdfReaderTests : FileTests
{
    private readonly XdfWriter _xdf = new XdfWriter()
        .Stream(1, "Cues", "Markers", 0, "string", "")
        .Stream(2, "Amp", "EEG", 100, "float32", "C3,EEG,microvolts", "C4,EEG,millivolts");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ReadsChannelsAndMarkersWithStampsLeftOut(bool isGzipped)
    {
        byte[] bytes = _xdf.Signals(2, 2, Stamps(200, n => n == 0 ? 50 : double.NaN)).Texts(1, (50.5, "füße")).ToBytes();
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);

        var recording = Recording.Read(Write("run", isGzipped ? packed.ToArray() : bytes));

        Assert.Equal(["C3", "C4"], Names(recording));
        AssertValues(Ramp(200, 1000).Select(value => 1000 * value), recording.Channels[1].Values);
        Assert.Equal([(0.5, "füße")], Events(recording));
        Assert.Empty(recording.Warnings);
    }

    [Fact]
    public void ClocksThatDifferAndDriftAreMatchedDespiteOutliers()
    {
        (double, double)[] offsets = [.. Stamps(9, n => 500 + n).Select(time => (time, -490 + (time - 500) / 100))];
        (offsets[2].Item2, offsets[5].Item2) = (-489.5, 0);
        _xdf.Signals(2, 2, Stamps(1000, n => 10 + n / 100.0)).Texts(1, (505, "left")).Offsets(1, offsets);

        Assert.Equal([(5.05, "left")], Events(Read()));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    public void AClockThatIsResetGivesABreakAndKeepsItsMarkers(double restart)
    {
        (double, double)[] offsets = [(101, -100), (102, -100), (restart + 1, 60 - restart), (restart + 2, 60 - restart)];
        _xdf.Signals(2, 2, Stamps(600, n => n < 300 ? 100 + n / 100.0 : restart + (n - 300) / 100.0)).Offsets(2, offsets);
        _xdf.Texts(1, (1, "before"), (30, "between"), (61, "after"));

        var recording = Read();

        Assert.Equal([300], recording.Discontinuities);
        Assert.Equal([(1, "before"), (4, "after")], Events(recording));
        AssertWarns(recording.Warnings, "skipped 1 event");
    }

    [Fact]
    public void JitterAndAStallAreNoGapButALossIs()
    {
        var random = new Random(1);
        // Packets of 12 samples arrive up to 60 ms late, none from 10 to 11.5 s, and half a second is lost at sample 2400.
        double[] late = [.. Stamps(300, _ => 0.06 * random.NextDouble())];
        double Arrival(int n) => (n / 12 * 12 + 11) / 100.0 + late[n / 12] + (n >= 2400 ? 0.5 : 0);
        _xdf.Signals(2, 2, Stamps(3600, n => Arrival(n) is > 10 and < 11.5 ? 11.5 : Arrival(n))).Texts(1, (30.585, "left"));

        var recording = Read();

        Assert.Equal([2400], recording.Discontinuities);
        Assert.Equal(30, recording.Events[0].Onset, tolerance: 0.01);
    }

    [Fact]
    public void TheEegStreamIsChosenUnlessChannelsNameAnother()
    {
        _xdf.Stream(3, "Motion", "Accelerometer", 50, "float32", "x", "y", "z").Signals(3, 3, Stamps(900, n => n / 50.0));
        _xdf.Signals(2, 2, Stamps(100, n => n / 100.0));

        Assert.Equal(["C3", "C4"], Names(Read()));
        Assert.Equal("Motion", Read().LeftOut.Single().Name);
        Assert.Equal(50, Read(new() { Channels = ["y"] }).SampleRate);
    }

    [Fact]
    public void OfTwoEegStreamsTheLargerIsReadWithAWarning()
    {
        _xdf.Signals(2, 2, Stamps(100, n => n / 100.0));
        _xdf.Stream(3, "Other", "EEG", 100, "float32", "Cz").Signals(3, 1, Stamps(100, n => n / 100.0));

        AssertWarns(Read().Warnings, "read the stream 'Amp'");
    }

    [Fact]
    public void NumericMarkersAreEventsAndOneStreamCanBeNamed()
    {
        _xdf.Signals(2, 2, Stamps(100, n => n / 100.0)).Texts(1, (0.1, "left"));
        _xdf.Stream(3, "Codes", "Markers", 0, "int32", "").Codes(3, (0.2, 0), (0.3, 769));
        _xdf.Stream(4, "Port", "Stim", 10, "int32", "").Codes(4, (0.4, 0), (0.5, 5), (0.6, 5), (0.7, 0));

        Assert.Equal([(0.1, "left"), (0.2, "0"), (0.3, "769"), (0.5, "5")], Events(Read()));
        Assert.Equal([(0.5, "5")], Events(Read(new() { LabelColumn = "Port" })));
    }

    [Fact]
    public void ARateThatTheStampsDenyIsPointedOut()
    {
        _xdf.Signals(2, 2, Stamps(500, n => n / 50.0)).Texts(1, (4, "left"));

        AssertWarns(Read().Warnings, "suggest 50 Hz");
        Assert.Equal([(2, "left")], Events(Read()));
        Assert.Equal([(4, "left")], Events(Read(new() { SampleRate = 50 })));
    }

    [Fact]
    public void AFileThatIsCutOffGivesItsWholeChunks()
    {
        var recording = Recording.Read(Write("run.xdf", _xdf.Signals(2, 2, Stamps(150, n => n / 100.0)).ToBytes()[..^9]));

        Assert.Equal(100, recording.Samples);
        AssertWarns(recording.Warnings, "cut off");
    }

    [Fact]
    public void AFileWithoutSignalsListsItsStreams() =>
        AssertRefused(Write("run.xdf", _xdf.Texts(1, (1, "left")).ToBytes()), "'Cues', 'Amp'");

    private static IEnumerable<double> Stamps(int count, Func<int, double> stamp) => Enumerable.Range(0, count).Select(stamp);

    private Recording Read(ReadOptions options = null) => Recording.Read(Write("run.xdf", _xdf.ToBytes()), options);
}
