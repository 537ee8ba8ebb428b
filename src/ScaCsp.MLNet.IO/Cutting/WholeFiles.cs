namespace ScaCsp.MLNet.IO;

/// <summary>How a file that has one class from start to end becomes trials.</summary>
internal static class WholeFiles
{
    // With its cue and pause, a trial of the public data sets lasts up to 8 s. People record a class for 10 s or more.
    private const double LongestTrialSeconds = 9;

    /// <summary>How much shorter than the others a file may be, because recorders do not stop on the sample.</summary>
    public const double Slack = 0.1;

    /// <summary>The options with the window that takes short files whole; as they are for long files and epochs.</summary>
    public static TrialOptions WithWindow(TrialOptions options, IReadOnlyList<Recording> recordings)
    {
        double rate = options.Resample ?? recordings[0].SampleRate;
        // Counted in samples, so that no rounding makes the window longer than the file that it came from.
        double Samples(Recording file) =>
            options.Resample is null ? file.Samples : Math.Floor(file.Samples / (file.SampleRate / rate));
        double[] seconds = [.. recordings.Select(file => Samples(file) / rate).OrderDescending()];
        if (seconds[seconds.Length / 2] > LongestTrialSeconds || recordings.Any(recording => Epochs.Of(recording) is not null))
            return options;
        // The length that keeps the most signal, so that one aborted file does not shorten all the rest.
        var best = seconds.Index().Where(file => file.Item <= LongestTrialSeconds).MaxBy(file => file.Item * (file.Index + 1));
        return options with { WindowStart = 0, WindowEnd = seconds.Where(length => length >= (1 - Slack) * best.Item).Min() };
    }

    /// <summary>The file's epochs if it has any, or else one event for all of it.</summary>
    public static IReadOnlyList<RecordingEvent> Events(Recording recording, string label)
    {
        double seconds = recording.Samples / recording.SampleRate;
        return Epochs.Of(recording)?.Cues
            ?? [new RecordingEvent(0, seconds, label) { Role = seconds > LongestTrialSeconds ? EventRole.Block : EventRole.Cue }];
    }
}
