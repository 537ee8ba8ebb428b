using System.Text;
using static ScaCsp.MLNet.IO.Tests.BrainVisionFiles;

namespace ScaCsp.MLNet.IO.Tests;

public sealed class BrainVisionReaderTests : FileTests
{
    private static readonly TrialOptions Short = new()
    {
        WindowStart = 0,
        WindowEnd = 0.1,
        Margin = 0,
    };

    [Theory]
    [InlineData("INT_16", "MULTIPLEXED", false, -3)]
    [InlineData("INT_16", "VECTORIZED", true, -3)]
    [InlineData("UINT_16", "MULTIPLEXED", false, 40_000)]
    [InlineData("INT_32", "MULTIPLEXED", true, -70_000)]
    [InlineData("IEEE_FLOAT_32", "VECTORIZED", false, -3)]
    public void ReadsBinaryData(string format, string orientation, bool isBigEndian, int first)
    {
        int[] stored = orientation == "MULTIPLEXED" ? [first, 4, 2, 5, 3, 6] : [first, 2, 3, 4, 5, 6];
        byte[] data =
        [
            .. stored
                .Select(value =>
                    format[1] == 'E'
                        ? BitConverter.GetBytes((float)value)
                        : BitConverter.GetBytes(value)[..(format[^1] == '6' ? 2 : 4)]
                )
                .SelectMany(bytes => isBigEndian ? Enumerable.Reverse(bytes) : bytes),
        ];
        string header = Header.With(
            $"DataOrientation={orientation}",
            $"BinaryFormat={format}\nUseBigEndianOrder={(isBigEndian ? "YES" : "NO")}"
        );
        Recording recording = Recording.Read(Save(header, data));

        Assert.Equal(100, recording.SampleRate);
        AssertValues([first / 2.0, 1, 1.5], recording.Channels[0].Values);
        AssertValues([8, 10, 12], recording.Channels[1].Values);
    }

    [Theory]
    [InlineData("MULTIPLEXED", "SkipLines=1", "C3 C4\r\n1.5  4\r\n2 5\r\n")]
    [InlineData("VECTORIZED", "SkipColumns=1\nDecimalSymbol=,", "C3 1,5 2\nC4\t4 5")]
    [InlineData("MULTIPLEXED", "DecimalSymbol=.", "1.5,4\n2,5\n")]
    [InlineData("MULTIPLEXED", "", "1,5;4\n2;5\n")]
    [InlineData("VECTORIZED", "SkipColumns=1\n[Channel Infos]\nCh2=EEG 2,,2,µV", "C3 1.5 2\nEEG 2 4 5")]
    public void ReadsAsciiData(string orientation, string settings, string data)
    {
        string header = Header.With("DataFormat=ASCII", $"DataOrientation={orientation}") + $"\n[ASCII Infos]\n{settings}";
        Recording recording = Recording.Read(Save(header, Encoding.ASCII.GetBytes(data)));

        AssertValues([0.75, 1], recording.Channels[0].Values);
        AssertValues([8, 10], recording.Channels[1].Values);
    }

    [Theory]
    [InlineData("UTF-8", 65001, "Füße")]
    [InlineData("ANSI", 1252, "Füße")]
    [InlineData("windows-1251", 1251, "Лоб")]
    public void ReadsNamesInTheDeclaredCodePage(string declared, int codePage, string name)
    {
        Save(Header, Int16Data(3));
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;
        string path = Write("study/run.vhdr", encoding.GetBytes(Header.With($"Codepage={declared}", $"Ch1={name}\\1a,,1,µV")));

        Assert.Equal(($"{name},a", "µV"), Recording.Read(path).Channels.Select(channel => (channel.Name, channel.Unit)).First());
    }

    [Fact]
    public void ANewSegmentIsABreakAndNotAClass()
    {
        string path = Save(Header, Int16Data(100), "New Segment,,1,1,0", "Stimulus,S  1,11,1,0", "New Segment,,51,1,0");
        Recording recording = Recording.Read(path);

        Assert.Equal([(0, "New Segment"), (0.1, "Stimulus/S  1"), (0.5, "New Segment")], Events(recording));
        Assert.Equal([50], recording.Discontinuities);
        Assert.Equal(["Stimulus/S  1"], Labels(TrialSet.Cut([recording], Short)));
    }

    [Theory]
    [InlineData("Stimulus/S  1")]
    [InlineData("stimulus/s1")]
    [InlineData("S  1")]
    [InlineData("S1")]
    [InlineData("1")]
    public void MarkersAreSelectedByNaturalNames(string name)
    {
        string path = Save(Header, Int16Data(100), "Stimulus,S 11,11,1,0", "Stimulus,S  1,21,1,0", "Response,R  2,31,1,0");

        Assert.Equal(0.2, Assert.Single(TrialSet.Load([path], Short with { Events = Map($"{name}=left") }).Trials).Onset);
        Assert.Equal(0.2, Assert.Single(TrialSet.Load([path], Short with { Classes = [name] }).Trials).Onset);
    }

    [Fact]
    public void ANumberThatTwoMarkersHaveIsRefused()
    {
        string path = Save(Header, Int16Data(100), "Stimulus,S  1,11,1,0", "Response,R  1,31,1,0");

        AssertFails<ArgumentException>(
            () => TrialSet.Load([path], Short with { Events = Map("1=left") }),
            "Stimulus/S  1",
            "Response/R  1"
        );
    }

    [Theory]
    [InlineData(@"C:\Vision\Raw Files\run.eeg", 0)]
    [InlineData("../elsewhere/run.eeg", 0)]
    [InlineData("$b.eeg", 0)]
    [InlineData("RUN.EEG", 0)]
    [InlineData("before-renaming.eeg", 1)]
    public void TheDataFileIsFoundBesideTheHeader(string stated, int warnings)
    {
        Write("elsewhere/run.eeg", Int16Data(9));
        Recording recording = Recording.Read(Save(Header.With($"DataFile={stated}"), Int16Data(3)));

        Assert.Equal((3, warnings), (recording.Samples, recording.Warnings.Count));
    }

    [Theory]
    [InlineData(".eeg")]
    [InlineData(".vmrk")]
    public void AnyOfTheThreeFilesOpensTheRecording(string extension) =>
        Assert.Equal(3, Recording.Read(Path.ChangeExtension(Save(Header, Int16Data(3)), extension)).Samples);

    [Theory]
    [InlineData("DataFile=gone.raw", "gone.raw")]
    [InlineData("NumberOfChannels=3", "Ch3")]
    [InlineData("NumberOfChannels=2000000000", "2000000000 channels")]
    [InlineData("NumberOfChannels=2\nDataPoints=2000000000", "claims 2000000000")]
    [InlineData("DataOrientation=VECTORIZED\nDataPoints=4", "2 whole channels of 4 samples")]
    [InlineData("SamplingInterval=0", "SamplingInterval")]
    [InlineData("BinaryFormat=INT_12", "INT_12")]
    [InlineData("Ch1=C3,,0,5,µV", "Ch1")]
    [InlineData("DataFormat=BINARY\nDataType=FREQUENCYDOMAIN", "TIMEDOMAIN")]
    public void AnImpossibleHeaderIsRefusedBeforeAllocating(string entry, string message) =>
        AssertRefused(Save(Header.With(entry), Int16Data(3)), message);

    [Fact]
    public void AMarkerAtPositionZeroIsAtTheStart() =>
        Assert.Equal([(0, "Stimulus/S  1")], Events(Recording.Read(Save(Header, Int16Data(9), "Stimulus,S  1,0,1,0"))));

    [Fact]
    public void AMarkerFileWithoutItsTitleIsReadWithAWarning()
    {
        string path = Save(Header, Int16Data(9));
        Write("study/run.vmrk", "[Marker Infos]\nMk1=Stimulus,S  1,3,1,0\n");

        Assert.Equal([(0.02, "Stimulus/S  1")], Events(Recording.Read(path)));
        AssertWarns(Recording.Read(path).Warnings, "run.vmrk starts with");
    }

    [Fact]
    public void AMissingMarkerFileGivesNoEventsAndAWarning()
    {
        string path = Save(Header, Int16Data(9));
        File.Delete(PathOf("study/run.vmrk"));

        Assert.Empty(Recording.Read(path).Events);
        AssertWarns(Recording.Read(path).Warnings, "'run.vmrk' is not in the same folder");
    }

    private string Save(string header, byte[] data, params string[] markers)
    {
        Write("study/run.eeg", data);
        Write("study/run.vmrk", Markers(markers));
        return Write("study/run.vhdr", header);
    }
}
