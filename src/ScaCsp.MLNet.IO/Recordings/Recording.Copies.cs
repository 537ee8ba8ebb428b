namespace ScaCsp.MLNet.IO;

// Copies that share the samples, for what is learnt about a recording after it was read.
public sealed partial class Recording
{
    internal Recording(Recording other)
    {
        (FilePath, Format, SampleRate, Channels) = (other.FilePath, other.Format, other.SampleRate, other.Channels);
        (LeftOut, Events, Discontinuities, Findings) = (other.LeftOut, other.Events, other.Discontinuities, other.Findings);
        (BadChannels, Stamps) = (other.BadChannels, other.Stamps);
    }

    /// <summary>The indices of the channels that a side file marks as bad.</summary>
    internal IReadOnlyList<int> BadChannels { get; init; } = [];

    /// <summary>The warning that there are no events, but that some channel holds codes.</summary>
    internal Finding? CodesHint => Findings.FirstOrDefault(finding => finding.Descriptor == ReadFindings.CodesWithoutEvents);

    internal Recording WithoutCodesHint() =>
        CodesHint is { } hint ? new(this) { Findings = [.. Findings.Where(finding => finding != hint)] } : this;

    /// <summary>With these events in place of its own. Those outside the signal are counted in a warning.</summary>
    /// <remarks>The channels are judged again, since one may turn out to copy the new events.</remarks>
    internal Recording WithEvents(IReadOnlyList<RecordingEvent> events)
    {
        RecordingEvent[] inside =
        [
            .. events
                .Where(item => item.Onset * SampleRate is var position && position >= -0.5 && position <= Samples + 0.5)
                .OrderBy(item => item.Onset),
        ];
        Recording copy = ChannelContent.Review(new Recording(WithoutCodesHint()) { Events = inside });
        return inside.Length == events.Count
            ? copy
            : copy.Warning(
                ReadFindings.EventsSkipped,
                $"skipped {Wording.Count(events.Count - inside.Length, "event")} outside the recorded signal."
            );
    }

    internal Recording Warning(FindingDescriptor kind, Notice problem) =>
        new(this) { Findings = [.. Findings, kind.At(FilePath, problem)] };
}
