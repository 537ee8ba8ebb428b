namespace ScaCsp.MLNet.IO;

/// <summary>A continuous recording, whatever its file format: channels at one sample rate, and events.</summary>
public sealed partial class Recording
{
    internal Recording() { }

    /// <summary>The path that the recording was read from, as it was given.</summary>
    public string FilePath { get; internal init; } = "";

    /// <summary>The file's format, for display: "EDF+C" or "GDF 2.10", for example.</summary>
    public string Format { get; internal init; } = "";

    /// <summary>Samples per second.</summary>
    public double SampleRate { get; internal init; }

    /// <summary>Samples per channel.</summary>
    public int Samples => Channels[0].Values.Length;

    /// <summary>The channels that were read: at least one, and of any kind.</summary>
    public IReadOnlyList<RecordingChannel> Channels { get; internal init; } = [];

    /// <summary>The file's other channels or columns, each with the reason why it was not read.</summary>
    public IReadOnlyList<LeftOutChannel> LeftOut { get; internal init; } = [];

    /// <summary>The events, in order of onset.</summary>
    public IReadOnlyList<RecordingEvent> Events { get; internal init; } = [];

    /// <summary>
    /// The index of the first sample after each break in the recording, ascending. A break takes up no samples.
    /// </summary>
    public IReadOnlyList<int> Discontinuities { get; internal init; } = [];

    /// <summary>Those of the <see cref="Discontinuities"/> at which the clock shows that only a few packets were lost.</summary>
    internal IEnumerable<int> ShortBreaks =>
        Clock.Timeline?.BreakLengths.ToArray() is { } lengths && lengths.Length == Discontinuities.Count
            ? Discontinuities.Where((_, index) => lengths[index] is > 0 and <= StreamingDecoder.LongestSplice)
            : [];

    internal RecordingClock Clock { get; init; } = new();

    internal IReadOnlyList<double> Stamps => Clock.Stamps;

    /// <summary>
    /// When the first sample was taken, in seconds: Unix time if the file has a date, else its first time stamp; null if it has
    /// neither. Many files start their clock anew, or share a made-up date, so only times that do not overlap show an order.
    /// </summary>
    internal double? StartTime => Clock.Origin + Clock.Start ?? (Clock.IsStamped ? Clock.Start : null);

    /// <summary>What was odd about the file but did not stop the reading. Each warning names the file.</summary>
    public IReadOnlyList<string> Warnings => [.. Notices.Select(notice => notice.Message)];

    /// <summary>The <see cref="Warnings"/>, each with the options that would mend it.</summary>
    public IReadOnlyList<Notice> Notices => Findings.Warnings();

    /// <summary>What reading the file found or assumed.</summary>
    public IReadOnlyList<Finding> Findings { get; internal init; } = [];
}
