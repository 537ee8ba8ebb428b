using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>What events mean, in whichever format or side file they come.</summary>
internal static partial class EventRules
{
    /// <summary>The recording with these events, and with the breaks and warnings that follow from them.</summary>
    public static Recording Apply(Recording recording, IReadOnlyList<RecordingEvent> events)
    {
        double rate = recording.SampleRate;
        int samples = recording.Samples;
        RecordingEvent[] inside = [.. events.Where(item => item.Onset * rate >= -0.5 && item.Onset * rate <= samples + 0.5)];
        // Some writers store a cue once for each channel.
        RecordingEvent[] settled =
        [
            .. inside
                .Select(Understood)
                .DistinctBy(item => (Math.Round(item.Onset * rate), item.Label))
                .OrderBy(item => item.Onset),
        ];
        IEnumerable<int> breaks = settled
            .SelectMany(Edges)
            .Select(seconds => (int)Math.Min(Math.Round(seconds * rate), samples))
            .Where(sample => sample > 0 && sample < samples);
        var result = new Recording(recording)
        {
            Events = settled,
            Discontinuities = [.. recording.Discontinuities.Union(breaks).Order()],
            Findings = [.. recording.Findings.Where(finding => finding.Descriptor != ReadFindings.BadSpans)],
        };
        if (events.Count - inside.Length is > 0 and int outside)
            result = result.Warning(
                ReadFindings.EventsSkipped,
                $"skipped {Wording.Count(outside, "event")} outside the recorded signal."
            );
        if (settled.Count(item => item.Role == EventRole.BadSpan) is > 0 and int bad)
            result = result.Warning(
                ReadFindings.BadSpans,
                $"it marks {Wording.Count(bad, "span")} as bad. Trials are cut there all the same."
            );
        return result;
    }

    /// <summary>
    /// What a text means that MNE, EEGLAB or BrainVision's programs write for their own use; null for any other.
    /// </summary>
    public static EventRole? RoleOf(string text) =>
        Joint().IsMatch(text) ? EventRole.Restart
        : Pause().IsMatch(text) ? EventRole.Pause
        : Spoilt().IsMatch(text) ? EventRole.BadSpan
        : null;

    private static RecordingEvent Understood(RecordingEvent item)
    {
        // EDF+ ties an annotation to a channel so.
        string text = item.Label.IndexOf("@@", StringComparison.Ordinal) is > 0 and int end ? item.Label[..end] : item.Label;
        string label = EventCodes.Plain(text),
            code = EventCodes.CodeOf(text);
        return item with
        {
            Label = label,
            Alias =
                item.Alias
                ?? (
                    label != item.Label ? item.Label
                    : code != label ? code
                    : null
                ),
            Role = RoleOf(label) ?? RoleOf(item.Alias ?? "") ?? item.Role,
        };
    }

    /// <summary>The times at which an event breaks the signal.</summary>
    private static double[] Edges(RecordingEvent item) =>
        item.Role switch
        {
            // EEGLAB puts a cut halfway between two samples, and the nudge makes it round to the later one.
            EventRole.Restart => [item.Onset + 1e-9],
            EventRole.Pause => [item.Onset, item.Onset + item.Duration],
            _ => [],
        };

    [GeneratedRegex("^(((BAD|EDGE)[ _])?boundary|New Segment/?)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Joint();

    [GeneratedRegex("^BAD_ACQ_SKIP$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Pause();

    /// <summary>"bad" and "badminton" may be classes.</summary>
    [GeneratedRegex("^((?i:bad_|bad interval)|BAD[ -])", RegexOptions.CultureInvariant)]
    private static partial Regex Spoilt();
}
