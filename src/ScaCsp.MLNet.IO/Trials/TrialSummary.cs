namespace ScaCsp.MLNet.IO;

/// <summary>Describes trials in a few words.</summary>
internal static class TrialSummary
{
    /// <summary>The names, or the numbers from 1 by which the channels of an .npz are chosen.</summary>
    public static IReadOnlyList<string> NamesOrNumbers(this TrialLayout layout) =>
        layout.ChannelNames.Count > 0
            ? layout.ChannelNames
            : [.. Enumerable.Range(1, layout.Channels).Select(number => $"{number}")];

    public static IEnumerable<KeyValuePair<string, int>> ClassSizes(this IEnumerable<Trial> trials) =>
        trials
            .Select(trial => trial.Label)
            .OfType<string>()
            .CountBy(label => label)
            .OrderBy(size => size.Key, StringComparer.Ordinal);

    public static string Counts(TrialSet set)
    {
        string classes = PlainText.List(set.Trials.ClassSizes().Select(size => $"{size.Key}: {size.Value}"));
        return $"{Wording.Count(set.Trials.Count, "trial")} ({(classes.Length > 0 ? classes : "no labels")}) "
            + $"from {Wording.Count(set.Trials.DistinctBy(trial => trial.Recording).Count(), "file")}";
    }

    public static string Shape(TrialLayout layout)
    {
        string channels =
            Wording.Count(layout.Channels, "channel")
            + (layout.SampleRate is { } hertz ? Invariant($" at {hertz:0.###} Hz") : "");
        return layout switch
        {
            { IsCovariance: true } => $"covariances of {channels}",
            { WindowStart: { } start, SampleRate: { } rate } =>
                Invariant($"{channels}, {start:0.###} to {start + layout.WindowSamples / rate:0.###} s after each event"),
            _ => $"{channels}, {layout.WindowSamples} samples a trial",
        };
    }

    public static string Filter(IEnumerable<FrequencyBand> bands, bool causal) =>
        bands.Any() ? $"{string.Join(", ", bands)}, {(causal ? "causal" : "zero phase")}" : "no band-pass";
}
