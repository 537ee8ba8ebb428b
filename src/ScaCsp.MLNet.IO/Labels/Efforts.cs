using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>Finds how long the effort after each cue lasts.</summary>
internal static partial class Efforts
{
    // Less is the time for which a marker is held or an arrow is shown: the Graz protocols show theirs for 1.25 s.
    public const double Shortest = 1.5;
    private const double Most = 0.8;

    /// <summary>The cues, each with its event's duration or else the time to the marker that ends it.</summary>
    public static List<Cue> Measure(List<Cue> cues, IReadOnlyList<RecordingEvent> events, Dataset dataset)
    {
        if (dataset == Dataset.BciIV2a)
            return [.. cues.Select(cue => cue with { Effort = KnownDatasets.BciIV2aEffort })];
        RecordingEvent[] cued = [.. cues.Select(cue => events[cue.Index])];
        double?[] own =
        [
            .. cued.Select(item => item.Duration >= Shortest || item.Role == EventRole.Block ? item.Duration : (double?)null),
        ];
        double?[]? marked = own.Contains(null) ? ToEndMarker(cued, events) : null;
        return [.. cues.Select((cue, index) => cue with { Effort = own[index] ?? marked?[index] })];
    }

    /// <summary>By the earliest kind of event that ends most of the cues; null if none does.</summary>
    private static double?[]? ToEndMarker(RecordingEvent[] cues, IReadOnlyList<RecordingEvent> events)
    {
        HashSet<string> cueLabels = [.. cues.Select(cue => cue.Label)];
        return events
            .Where(item => item.Role is EventRole.Cue or EventRole.Block && !cueLabels.Contains(item.Label))
            .GroupBy(item => item.Label)
            .Where(kind => kind.Count() >= Most * cues.Length)
            .Select(kind => Ends(cues, [.. kind]))
            .OfType<double?[]>()
            .MinBy(efforts => efforts.Average());
    }

    private static double?[]? Ends(RecordingEvent[] cues, RecordingEvent[] markers)
    {
        var efforts = new double?[cues.Length];
        var (lags, leads) = (new List<double>(), new List<double>());
        int next = 0;
        foreach (var (index, cue) in cues.Index())
        {
            while (next < markers.Length && markers[next].Onset <= cue.Onset + EventTiming.SameInstant)
                next++;
            double nextCue = index + 1 < cues.Length ? cues[index + 1].Onset : double.PositiveInfinity;
            if (next == markers.Length || markers[next].Onset > nextCue + EventTiming.SameInstant)
                continue;
            double lag = markers[next].Onset - cue.Onset;
            // A phase that begins right after the cue, such as feedback, is part of the effort.
            double effort = lag < Shortest ? lag + markers[next].Duration : lag;
            efforts[index] = effort >= Shortest ? effort : null;
            lags.Add(lag);
            leads.Add(nextCue - markers[next].Onset);
        }
        if (efforts.Count(effort => effort is not null) < Most * cues.Length)
            return null;
        // The start of the next trial follows each cue too. It comes before the first, and keeps time with the cue after it.
        bool ends =
            markers[0].Onset > cues[0].Onset + EventTiming.SameInstant
            || EndName().IsMatch(markers[0].Label)
            || EventTiming.Spread(lags) + EventTiming.SameInstant < EventTiming.Spread(leads.Where(double.IsFinite)) / 2;
        return ends ? efforts : null;
    }

    [GeneratedRegex("(?<![a-z])(end|stop|rest|relax|pause|break)(?![a-z])|^800$", RegexOptions.IgnoreCase)]
    private static partial Regex EndName();
}
