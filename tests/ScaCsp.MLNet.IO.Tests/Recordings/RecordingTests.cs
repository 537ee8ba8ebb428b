using System.Text;

namespace ScaCsp.MLNet.IO.Tests;

public sealed class RecordingTests : FileTests
{
    private static readonly EdfFile Mixed = new(
        100,
        [
            new("EOG left", Ramp(400)),
            new("EEG C3", Ramp(400)),
            new("EEG C4", Ramp(400)),
            new("ECG", Ramp(800)) { Rate = 200 },
            new("Resp", Ramp(40)) { Rate = 10, Unit = "l/s"u8.ToArray() },
        ]
    )
    {
        Events = [(0, "go")],
    };

    [Fact]
    public void TheEegDecidesTheRateAndWhatIsLeftOutIsSaid()
    {
        Recording recording = Recording.Read(Mixed.Save(PathOf("mixed.edf")));
        TrialSet set = TrialSet.Cut([recording]);

        Assert.Equal(["EOG left", "EEG C3", "EEG C4"], Names(recording));
        Assert.Equal(
            [
                new("ECG", "sampled at 200 Hz, not 100 Hz"),
                new("Resp", "sampled at 10 Hz, not 100 Hz"),
                new LeftOutChannel("EDF Annotations", "annotation channel"),
            ],
            recording.LeftOut
        );
        Assert.Equal(["EEG C3", "EEG C4"], set.Layout.ChannelNames);
        AssertWarns(set.Warnings, "EOG left (EOG)", "ECG (sampled at 200 Hz");
    }

    [Fact]
    public void NamedChannelsDecideTheRateAndMustShareIt()
    {
        string path = Mixed.Save(PathOf("mixed.edf"));
        RecordingChannel breath = Recording.Read(path, new() { Channels = ["resp"] }).Channels.Single();

        Assert.Equal(("l/s", ChannelKind.Other, 40), (breath.Unit, breath.Kind, breath.Values.Length));
        Assert.Equal(200, TrialSet.Load([path], new() { Channels = ["ECG"] }).Layout.SampleRate);
        AssertFails<ArgumentException>(() => Recording.Read(path, new() { Channels = ["C3", "ECG"] }), "100 Hz", "200 Hz");
        AssertFails<ArgumentException>(() => Recording.Read(path, new() { Channels = ["Cz"] }), "mixed.edf", "Cz", "EEG C3");
    }

    [Theory]
    [InlineData("Fp1,A12,Channel 5,E101", "Eeg,Eeg,Eeg,Eeg")]
    [InlineData("Cz,HEOG,EKG,EMG chin,EXG1,Ergo-Left,ACC_X", "Eeg,Eog,Ecg,Emg,Other,Other,Other")]
    [InlineData("EEG Fpz-Cz,Pz,Snore", "Eeg,Eeg,Other")]
    [InlineData("EXG1,EXG2", "Eeg,Eeg")]
    public void KindsAreJudgedByNameAndCompany(string names, string kinds)
    {
        string path = new EdfFile(10, [.. names.Split(',').Select(name => new EdfChannel(name, Ramp(10)))]).Save(
            PathOf("kinds.edf")
        );

        Assert.Equal(kinds, string.Join(',', Recording.Read(path).Channels.Select(channel => channel.Kind)));
    }

    [Fact]
    public void AFileWithoutEegOpensButNeedsItsChannelsNamed()
    {
        Recording recording = Recording.Read(new EdfFile(100, [new("ECG", Ramp(400))]).Save(PathOf("heart.edf")));

        AssertFails<ArgumentException>(() => TrialSet.Cut([recording]), "heart.edf", "Name the channels", "ECG");
    }

    [Fact]
    public void TheStandardDeviationIgnoresMissingSamples() =>
        Assert.Equal(
            2,
            new RecordingChannel("C3", "", ChannelKind.Eeg, new[] { 100_001, float.NaN, 100_005 }).StandardDeviation()
        );

    [Theory]
    [InlineData("empty.edf", "", "is empty")]
    [InlineData("page.edf", "<html>Not found</html>", "does not start as an EDF")]
    [InlineData("notes.txt", "Nothing but words.", "no rows of numbers")]
    [InlineData("raw.xyz", "\0\0\0d\0\0\0\u001F", "format is not known")]
    [InlineData("alone.eeg", "1234", ".vhdr")]
    [InlineData("trials.npy", "NUMPY", "as a NumPy array does")]
    [InlineData("text.npz", "1,2,3", "not a sound .npz")]
    public void AnotherKindOfFileIsRefused(string name, string content, string message) =>
        AssertRefused(Write(name, Encoding.Latin1.GetBytes(content)), message);

    [Fact]
    public void TheContentDecidesTheFormat() => Assert.Equal("EDF+C", Recording.Read(Mixed.Save(PathOf("night.rec"))).Format);

    [Fact]
    public void AMissingFileOrAFolderIsNamed()
    {
        AssertFails<FileNotFoundException>(() => Recording.Read(PathOf("gone.edf")), "gone.edf");
        AssertFails<FileNotFoundException>(() => Recording.Read(PathOf("")), "folder");
    }

    [Fact]
    public void ReadingCanBeCancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            TrialSet.Load([Mixed.Save(PathOf("mixed.edf"))], null, new CancellationToken(canceled: true))
        );

    [Theory]
    [InlineData("edf")]
    [InlineData("csv")]
    public void TenTimesTheLengthAllocatesAboutTenTimesAsMuchAtMost(string format)
    {
        long Allocated(int seconds)
        {
            // Were the trials alike, each would be matched with the others as a copy.
            var random = new Random(0);
            double[] values = [.. Ramp(100 * seconds).Select(n => n % 97 == 5 ? 5.0 : random.Next(10, 97))];
            string path =
                format == "edf"
                    ? new EdfFile(100, [new("C3", values)]) { Events = [.. Ramp(seconds).Select(onset => (onset, "go"))] }.Save(
                        PathOf("long.edf")
                    )
                    : Write(
                        "long.csv",
                        "C3,marker\n" + string.Concat(values.Select(value => $"{(int)value},{(value == 5 ? 1 : 0)}\n"))
                    );
            long before = GC.GetAllocatedBytesForCurrentThread();
            TrialSet.Load([path], new() { SampleRate = 100 });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // Other threads take a varying share of the work, and what they allocate is not counted.
        long usual = Enumerable.Range(0, 10).Max(_ => Allocated(100));
        Assert.InRange(Allocated(1000), usual, 11 * usual);
    }
}
