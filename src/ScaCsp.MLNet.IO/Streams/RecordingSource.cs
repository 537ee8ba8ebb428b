namespace ScaCsp.MLNet.IO;

/// <summary>Plays a recording as its amplifier gave it: all its channels, with its events as markers and its breaks.</summary>
public sealed class RecordingSource : PlayedSource
{
    private readonly Recording _recording;
    private readonly Queue<RecordingEvent> _events;
    private readonly Queue<int> _breaks;
    private readonly HashSet<int> _shortBreaks;

    /// <summary>Starts at the first sample.</summary>
    /// <param name="recording">The recording.</param>
    /// <param name="events">The markers to give, in place of the recording's own events.</param>
    public RecordingSource(Recording recording, IEnumerable<RecordingEvent>? events = null)
        : base(recording?.FilePath ?? throw new ArgumentNullException(nameof(recording)), FormatOf(recording))
    {
        _recording = recording;
        _events = new((events ?? recording.Events).OrderBy(item => item.Onset));
        (_breaks, _shortBreaks) = (new(recording.Discontinuities), [.. recording.ShortBreaks]);
    }

    private protected override SampleChunk? Make(int most)
    {
        int first = (int)Position;
        if (first >= _recording.Samples)
            return null;
        bool afterBreak = false;
        while (most > 0 && _breaks.TryPeek(out int passed) && passed <= first)
            afterBreak |= _breaks.Dequeue() == first;
        int samples = Math.Min(most, (_breaks.TryPeek(out int next) ? next : _recording.Samples) - first);

        int width = Format.Channels.Count;
        double[] values = new double[samples * width];
        for (int channel = 0; channel < width; channel++)
        {
            ReadOnlySpan<float> row = _recording.Channels[channel].Values.Span.Slice(first, samples);
            for (int t = 0; t < samples; t++)
                values[t * width + channel] = row[t];
        }
        double end = first + samples == _recording.Samples ? double.PositiveInfinity : (first + samples) / Format.SampleRate;
        return new SampleChunk(Format, values, TimesOf(samples))
        {
            AfterBreak = afterBreak,
            IsBreakShort = _shortBreaks.Contains(first),
            Markers = MarkersBefore(end, _events),
        };
    }

    private static SourceFormat FormatOf(Recording recording) =>
        new(
            recording.Channels.Select(channel => new SourceChannel(channel.Name, channel.Unit, channel.Kind)),
            recording.SampleRate
        );
}
