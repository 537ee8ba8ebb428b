namespace ScaCsp.MLNet.IO;

/// <summary>Cuts the windows of one recording, with their margins.</summary>
internal sealed class TrialCutter(Recording recording, int[] channels, TrialLayout layout, CancellationToken cancellation)
{
    private readonly ReadOnlyMemory<float>[] _signals = [.. channels.Select(channel => recording.Channels[channel].Values)];
    private readonly int[] _edges = [0, .. recording.Discontinuities, recording.Samples];
    private readonly SortedDictionary<string, long> _skipped = new(StringComparer.Ordinal);

    /// <summary>What was skipped, one warning for each cause.</summary>
    public IEnumerable<Notice> Warnings =>
        _skipped.Select(cause => (Notice)$"{recording.FilePath}: skipped {Wording.Count(cause.Value, "trial")} {cause.Key}.");

    /// <summary>Refuses, before cutting any, to make more than <paramref name="room"/> trials.</summary>
    public List<Trial> Cut(IEnumerable<Cue> cues, long room)
    {
        List<Window> windows = [.. cues.SelectMany(Windows).Take((int)room + 1)];
        if (windows.Count > room)
            throw TrialSetBuilder.TooMany(recording.FilePath);
        var trials = new List<Trial>();
        foreach (Window window in windows)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Copy(window) is { } values)
                trials.Add(new Trial(values, recording.FilePath, window.Cue.Index, window.Cue, window.Onset));
            else
                Skip("with missing values (NaN) in the window");
        }
        return trials;
    }

    /// <summary>Fills a row outside [from, to) by odd reflection about its ends, again and again if the data is short.</summary>
    internal static void Reflect(Span<float> row, int from, int to)
    {
        static float Mirror(float pivot, float value) => (float)Math.Clamp(2.0 * pivot - value, float.MinValue, float.MaxValue);
        while (from > 0 || to < row.Length)
        {
            int before = Math.Min(from, to - from - 1),
                after = Math.Min(row.Length - to, to - from - 1);
            for (int step = 1; step <= before; step++)
                row[from - step] = Mirror(row[from], row[from + step]);
            for (int step = 1; step <= after; step++)
                row[to - 1 + step] = Mirror(row[to - 1], row[to - 1 - step]);
            (from, to) = (from - before, to + after);
        }
    }

    private void Skip(string cause) => _skipped[cause] = _skipped.GetValueOrDefault(cause) + 1;

    /// <summary>The index of the unbroken stretch that holds a sample.</summary>
    private int Stretch(double sample)
    {
        int found = Array.BinarySearch(_edges, (int)Math.Clamp(sample, 0, recording.Samples - 1));
        return found >= 0 ? found : ~found - 1;
    }

    private IEnumerable<Window> Windows(Cue cue)
    {
        RecordingEvent source = recording.Events[cue.Index];
        double rate = recording.SampleRate,
            onset = Math.Round(source.Onset * rate),
            length = layout.WindowSamples;
        double offset = Math.Round(layout.WindowStart!.Value * layout.SampleRate!.Value);
        bool isBlock = source.Role == EventRole.Block;
        double count = isBlock ? Math.Floor((Math.Round(source.Duration * rate) - offset) / length) : 1;
        if (count < 1)
            Skip("with a labelled block that ends before the window does");
        for (int index = 0; index < Math.Min(count, recording.Samples); index++)
        {
            double start = onset + offset + index * length;
            // A break between a cue and its window puts the window at an unknown time, although it is unbroken itself.
            int stretch = Stretch(isBlock ? start : onset);
            if (start < 0 || start + length > recording.Samples)
                Skip("with a window that runs off the recording");
            else if (start < _edges[stretch] || start + length > _edges[stretch + 1])
                Skip("with a window that spans a gap");
            else
                yield return new Window(cue, source.Onset + index * length / rate, (int)start, stretch);
        }
    }

    /// <summary>The trial's values; null if the window has NaN.</summary>
    private float[]? Copy(Window window)
    {
        int first = window.Start - layout.MarginBefore,
            end = window.Start + layout.WindowSamples;
        int from = Math.Max(first, _edges[window.Stretch]),
            to = Math.Min(end + layout.MarginAfter, _edges[window.Stretch + 1]);
        // All channels stop at the same sample, so that the margins mix as the channels do.
        foreach (ReadOnlyMemory<float> signal in _signals)
        {
            ReadOnlySpan<float> samples = signal.Span;
            for (int sample = from; sample < to; sample++)
            {
                if (!float.IsNaN(samples[sample]))
                    continue;
                if (sample >= window.Start && sample < end)
                    return null;
                (from, to) = sample < window.Start ? (sample + 1, to) : (from, sample);
            }
        }
        float[] values = new float[_signals.Length * layout.Samples];
        for (int channel = 0; channel < _signals.Length; channel++)
        {
            Span<float> row = values.AsSpan(channel * layout.Samples, layout.Samples);
            _signals[channel].Span[from..to].CopyTo(row[(from - first)..]);
            Reflect(row, from - first, to - first);
        }
        return values;
    }

    private readonly record struct Window(Cue Cue, double Onset, int Start, int Stretch);
}
