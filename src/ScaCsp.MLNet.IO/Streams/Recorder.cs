using System.Buffers.Binary;
using System.Diagnostics;
using System.Text;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// Writes a live signal to disk as it comes, in the BrainVision format. Samples and markers are only ever appended, so the
/// recording opens even if the program is killed. Use it from one thread at a time.
/// </summary>
public sealed class Recorder : IDisposable
{
    private static readonly string[] Extensions = [".vhdr", ".vmrk", ".eeg"];

    private readonly FileStream _data;
    private readonly FileStream _markers;
    private readonly int _channels;
    private long _lastFlush = Stopwatch.GetTimestamp();
    private int _markerCount;

    /// <summary>Creates the header, and the <c>.vmrk</c> and <c>.eeg</c> files beside it.</summary>
    /// <param name="path">The header, ending in <c>.vhdr</c>.</param>
    /// <param name="channelNames">The name of each value in a sample.</param>
    /// <param name="sampleRate">Samples per second.</param>
    /// <exception cref="ArgumentException">
    /// The path is no <c>.vhdr</c>, or the channels or the rate cannot be recorded.
    /// </exception>
    /// <exception cref="IOException">
    /// One of the three files exists already, or cannot be made. Nothing is overwritten.
    /// </exception>
    public Recorder(string path, IReadOnlyList<string> channelNames, double sampleRate)
    {
        ArgumentNullException.ThrowIfNull(channelNames);
        if (Path.GetExtension(path) != Extensions[0])
            throw new ArgumentException($"{path}: the name of a BrainVision recording must end in {Extensions[0]}.");
        if (channelNames.Count is 0 or > FileLimits.Channels || channelNames.Any(string.IsNullOrWhiteSpace))
            throw new ArgumentException($"A recording needs 1 to {FileLimits.Channels} channels, each with a name.");
        if (!FileLimits.IsSampleRate(sampleRate))
            throw new ArgumentException(Invariant($"The sample rate must be {FileLimits.SampleRateRange}, not {sampleRate}."));
        (FilePath, SampleRate, _channels) = (path, sampleRate, channelNames.Count);

        FileStream[] files = CreateAll(path);
        (_markers, _data) = (files[1], files[2]);
        using FileStream header = files[0];
        string name = Path.GetFileNameWithoutExtension(path);
        Append(header, HeaderOf(name, channelNames, sampleRate));
        Append(_markers, $"Brain Vision Data Exchange Marker File, Version 1.0\n\n{CommonInfos(name)}\n[Marker Infos]\n");
        AppendMarker("New Segment", "", sample: 0, length: 1, Invariant($",{DateTime.UtcNow:yyyyMMddHHmmssffffff}"));
    }

    /// <summary>The header's path, which is what <see cref="Recording.Read"/> takes.</summary>
    public string FilePath { get; }

    /// <summary>Samples per second.</summary>
    public double SampleRate { get; }

    /// <summary>The samples written so far.</summary>
    public long Samples { get; private set; }

    /// <summary>Appends samples. They reach the operating system at once, and are flushed to the disk twice a second.</summary>
    /// <param name="samples">One sample of all channels after another, in microvolts. A missing value is NaN.</param>
    /// <exception cref="ArgumentException">The values are not a whole number of samples.</exception>
    public void Write(ReadOnlySpan<float> samples)
    {
        if (samples.Length % _channels != 0)
            throw new ArgumentException($"{samples.Length} values are not a whole number of samples of {_channels} channels.");
        byte[] bytes = new byte[samples.Length * sizeof(float)];
        for (int i = 0; i < samples.Length; i++)
            BinaryPrimitives.WriteSingleLittleEndian(bytes.AsSpan(i * sizeof(float)), samples[i]);
        _data.Write(bytes);
        Samples += samples.Length / _channels;
        if (Stopwatch.GetElapsedTime(_lastFlush).TotalSeconds < 0.5)
            return;
        _data.Flush(flushToDisk: true);
        _lastFlush = Stopwatch.GetTimestamp();
    }

    /// <summary>Appends a cue. It is read back as <c>Stimulus/LABEL</c>, and the label alone selects it.</summary>
    /// <param name="cue">The cue, with its onset in seconds from the first sample.</param>
    /// <exception cref="ArgumentException">It has no label, or its onset or duration is negative.</exception>
    public void Mark(RecordingEvent cue)
    {
        ArgumentNullException.ThrowIfNull(cue);
        if (
            string.IsNullOrWhiteSpace(cue.Label)
            || !(cue.Onset >= 0 && cue.Duration >= 0 && double.IsFinite(cue.Onset + cue.Duration))
        )
            throw new ArgumentException("A cue needs a label, and an onset and a duration of zero or more seconds.");
        AppendMarker(
            "Stimulus",
            cue.Label,
            (long)Math.Round(cue.Onset * SampleRate),
            (long)Math.Round(cue.Duration * SampleRate)
        );
    }

    /// <summary>Notes that the next sample does not follow on from the last, so that no trial is cut across the two.</summary>
    public void MarkBreak()
    {
        if (Samples > 0)
            AppendMarker("New Segment", "", Samples, length: 1);
    }

    /// <summary>Closes the files.</summary>
    public void Dispose()
    {
        _markers.Dispose();
        _data.Dispose();
    }

    // All three or none, and never in place of a file that is there.
    private static FileStream[] CreateAll(string path)
    {
        var made = new List<FileStream>();
        try
        {
            foreach (string each in Extensions.Select(extension => Path.ChangeExtension(path, extension)))
                made.Add(new FileStream(each, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0));
            return [.. made];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            foreach (FileStream file in made)
            {
                file.Dispose();
                File.Delete(file.Name);
            }
            throw;
        }
    }

    private static string CommonInfos(string name) => $"[Common Infos]\nCodepage=UTF-8\nDataFile={name}.eeg\n";

    // Without DataPoints, readers take the length from the data file.
    private static string HeaderOf(string name, IReadOnlyList<string> channelNames, double sampleRate) =>
        $"Brain Vision Data Exchange Header File Version 1.0\n\n{CommonInfos(name)}MarkerFile={name}.vmrk\n"
        + "DataFormat=BINARY\nDataOrientation=MULTIPLEXED\n"
        + Invariant($"NumberOfChannels={channelNames.Count}\nSamplingInterval={1e6 / sampleRate:R}\n\n")
        + "[Binary Infos]\nBinaryFormat=IEEE_FLOAT_32\n\n[Channel Infos]\n"
        + string.Concat(channelNames.Select((channel, index) => Invariant($"Ch{index + 1}={Field(channel)},,1,µV\n")));

    // A line break would start a new entry, and a comma a new field.
    private static string Field(string text) => PlainText.Of(text).Replace(",", "\\1", StringComparison.Ordinal);

    private static void Append(FileStream file, string text)
    {
        file.Write(Encoding.UTF8.GetBytes(text));
        file.Flush(flushToDisk: true);
    }

    private void AppendMarker(string type, string label, long sample, long length, string date = "") =>
        Append(_markers, Invariant($"Mk{++_markerCount}={type},{Field(label)},{sample + 1},{length},0{date}\n"));
}
