namespace ScaCsp.MLNet.IO;

// Copies that share the samples, for what is learnt about a recording after it was read.
public sealed partial class Recording
{
    internal Recording(Recording other)
    {
        (FilePath, Format, SampleRate, Channels) = (other.FilePath, other.Format, other.SampleRate, other.Channels);
        (LeftOut, Events, Discontinuities, Findings) = (other.LeftOut, other.Events, other.Discontinuities, other.Findings);
        (BadChannels, Clock) = (other.BadChannels, other.Clock);
    }

    /// <summary>The indices of the channels that a side file marks as bad.</summary>
    internal IReadOnlyList<int> BadChannels { get; init; } = [];

    /// <summary>The warning that there are no events, but that some channel holds codes.</summary>
    internal Finding? CodesHint => Findings.FirstOrDefault(finding => finding.Descriptor == ReadFindings.CodesWithoutEvents);

    /// <summary>A channel as an option takes it: by its number if it has no name of its own.</summary>
    internal string NameAsOption(string name) =>
        ChannelNames.IsPlaceholder(name) && Channels.First(channel => channel.Name == name).Number is > 0 and int number
            ? TextDecoding.Label(number)
            : name;

    internal Recording WithoutCodesHint() =>
        CodesHint is { } hint ? new(this) { Findings = [.. Findings.Where(finding => finding != hint)] } : this;

    /// <summary>With these events in place of its own. Those outside the signal are counted in a warning.</summary>
    /// <remarks>The channels are judged again, since one may turn out to copy the new events.</remarks>
    internal Recording WithEvents(IReadOnlyList<RecordingEvent> events) =>
        ChannelContent.Review(EventRules.Apply(WithoutCodesHint(), events));

    internal Recording Warning(FindingDescriptor kind, Notice problem) => With(kind.Create(problem));

    internal Recording With(Finding finding) => new(this) { Findings = [.. Findings, finding.At([FilePath])] };
}
