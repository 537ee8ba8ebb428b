namespace ScaCsp.MLNet.IO;

/// <summary>A recording that was saved as epochs: equal stretches, each with a cue at the same place.</summary>
/// <param name="Start">Seconds from the cue to an epoch's first sample.</param>
/// <param name="End">Seconds from the cue to an epoch's end.</param>
/// <param name="Cues">One for each epoch.</param>
internal sealed record Epochs(double Start, double End, IReadOnlyList<RecordingEvent> Cues)
{
    /// <summary>Null if the recording is not made of epochs.</summary>
    public static Epochs? Of(Recording recording)
    {
        IReadOnlyList<int> breaks = recording.Discontinuities;
        int count = breaks.Count + 1,
            length = recording.Samples / count;
        if (count == 1 || recording.Samples % count != 0 || breaks.Where((edge, index) => edge != (index + 1) * length).Any())
            return null;
        double rate = recording.SampleRate;
        long Sample(RecordingEvent item) => (long)Math.Round(item.Onset * rate);
        RecordingEvent[]? cues = recording
            .Events.Where(item => item.Role != EventRole.Restart)
            .DistinctBy(Sample)
            .GroupBy(item => Sample(item) % length)
            .Select(same => same.ToArray())
            .FirstOrDefault(same => same.Length == count);
        return cues is null ? null : new Epochs(-Sample(cues[0]) / rate, (length - Sample(cues[0])) / rate, cues);
    }

    /// <summary>The cause and the way out when a window does not lie within trials of this span.</summary>
    public static Notice Misfit(double windowStart, double windowEnd, double start, double end)
    {
        // Rounded inwards, so that the advice fits.
        double from = Math.Ceiling(Math.Round(1000 * Math.Max(start, end > 0 ? 0 : start), 6)) / 1000 + 0.0,
            to = Math.Floor(Math.Round(1000 * end, 6)) / 1000;
        return $"the window, {windowStart:0.###} to {windowEnd:0.###} s, does not fit the epochs, which run from "
            + $"{start + 0.0:0.###} to {end:0.###} s. Choose a window within them"
            + $"{Setting.Hint(nameof(TrialOptions.WindowEnd), Invariant($"{from}-{to}"))}.";
    }
}
