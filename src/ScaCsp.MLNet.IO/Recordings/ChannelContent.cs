namespace ScaCsp.MLNet.IO;

/// <summary>
/// Finds the channels that pass for EEG by name, but by what they hold are counters, clocks, codes, motion sensors or
/// copies of the labels. A flat, railed or coarsely quantised electrode stays EEG.
/// </summary>
internal sealed class ChannelContent
{
    private const int MostEventCodes = 32;

    private readonly Recording _recording;
    private readonly ChannelProfile?[] _profiles;
    private readonly ChannelProfile[] _eeg;

    private ChannelContent(Recording recording)
    {
        _recording = recording;
        _profiles =
        [
            .. recording.Channels.Select(channel => IsInDoubt(channel) ? new ChannelProfile(channel.Values.Span) : null),
        ];
        _eeg = [.. _profiles.Where((_, index) => recording.Channels[index].Kind == ChannelKind.Eeg).OfType<ChannelProfile>()];
    }

    /// <summary>The recording with such channels as <see cref="ChannelKind.Other"/>. Ask again after new events.</summary>
    public static Recording Review(Recording recording) =>
        recording.Channels.Any(NeedsReview) ? new ChannelContent(recording).Review() : recording;

    /// <summary>Most recordings have only electrodes, whose first few samples show that they are signals.</summary>
    private static bool NeedsReview(RecordingChannel channel) =>
        IsInDoubt(channel) && (!IsElectrode(channel) || ChannelProfile.StepwiseChanges(channel.Values.Span) is { Count: > 0 });

    private static bool IsInDoubt(RecordingChannel channel) =>
        channel.Kind == ChannelKind.Eeg
        || (channel is { Kind: ChannelKind.Other, IsRoutine: false } && !ChannelNames.IsAuxiliary(channel.Name));

    private static double Median(IEnumerable<double> values) =>
        values.Order().ToArray() is { Length: > 0 } all ? all[all.Length / 2] : 0;

    private Recording Review()
    {
        RecordingChannel[] channels = [.. _recording.Channels];
        ChannelProfile[] lively = [.. _eeg.Where(profile => profile.IsLively)];
        var company = (
            Step: Median(lively.Select(one => one.MeanStep)),
            Changing: Median(lively.Select(one => one.ChangingShare))
        );
        int[] copies = LabelCopies();
        var codes = new List<string>();
        foreach (var (index, channel) in _recording.Channels.Index())
        {
            if (copies.Contains(index))
                channels[index] = channel.AsOther(isRoutine: true);
            if (copies.Contains(index) || _profiles[index] is not { } profile || lively.Length == 0 || IsElectrode(channel))
                continue;
            // A channel that is numbered among the EEG may be an electrode that drifts.
            if (profile.IsCounter || (profile.AlwaysRises && !ChannelNames.IsMontageName(channel.Name)))
                channels[index] = channel.AsOther(isRoutine: true);
            else if (HoldsCodes(profile, company.Changing) || HoldsBytes(profile) || IsFarTooQuiet(profile, company.Step))
                channels[index] = channel.AsOther(isRoutine: false);
            if (
                channels[index] is { Kind: ChannelKind.Other, IsRoutine: false }
                && profile.Levels.Length is > 0 and <= MostEventCodes
            )
                codes.Add(channel.Name);
        }
        DropSensorsBeyondTheEeg(channels);

        var reviewed = new Recording(_recording) { Channels = channels };
        if (copies.Length > 0)
        {
            reviewed = reviewed.Warning(
                ReadFindings.LabelChannel,
                $"{Wording.List(copies.Select(index => channels[index].Name))}: the values only follow the events, so this is "
                    + $"not EEG, and is not used unless it is named. With it, a classifier would read the answer off."
            );
        }
        if (codes.Count == 0 || _recording.Events.Count > 0)
            return reviewed;
        Notice hint =
            $"there are no events, but there are codes in {Wording.List(codes)}. "
            + $"If they are the labels, name that as the label "
            + $"column{Setting.With(nameof(ReadOptions.LabelColumn), reviewed.NameAsOption(codes[^1]))}.";
        return reviewed.WithoutCodesHint().With(ReadFindings.CodesWithoutEvents.Create(hint).WithChannels(codes));
    }

    private static bool IsElectrode(RecordingChannel channel) =>
        ChannelNames.IsElectrode(channel.Name)
        || (channel.Kind == ChannelKind.Eeg && ChannelNames.EegPrefix().IsMatch(channel.Name));

    /// <summary>Beside EEG that is itself coarse, only long runs of one value tell a code from a quiet electrode.</summary>
    private bool HoldsCodes(ChannelProfile profile, double changingShare) =>
        profile is { Changes.Count: > 0, IsRailed: false }
        && (changingShare > 0.9 || 16L * profile.Changes.Count < _recording.Samples);

    /// <summary>Channels of one amplifier share a scale, so whole numbers among fractions come from somewhere else.</summary>
    private bool HoldsBytes(ChannelProfile profile) =>
        profile is { HasFractions: false, FitsAByte: true, MeanStep: > 0 }
        && 2 * _eeg.Count(other => other.HasFractions) > _eeg.Length;

    /// <summary>Acceleration in g beside EEG in microvolts. No electrode is as quiet as that.</summary>
    private static bool IsFarTooQuiet(ChannelProfile profile, double usualStep) =>
        profile.Changes is null && profile.MeanStep is > 0 and < 0.1 && usualStep > Math.Max(1, 30 * profile.MeanStep);

    /// <summary>EEG columns without names stand together. A few more, beyond three that are not EEG, are sensors.</summary>
    private static void DropSensorsBeyondTheEeg(RecordingChannel[] channels)
    {
        const int Apart = 3;
        int[] eeg = [.. Enumerable.Range(0, channels.Length).Where(index => channels[index].Kind == ChannelKind.Eeg)];
        int together = 1;
        while (together < eeg.Length && eeg[together] - eeg[together - 1] <= Apart)
            together++;
        if (2 * together <= eeg.Length || !eeg.All(index => ChannelNames.IsPlaceholder(channels[index].Name)))
            return;
        foreach (int index in eeg.Skip(together))
            channels[index] = channels[index].AsOther(isRoutine: false);
    }

    /// <summary>The channels that step when events start or end, as long as something else is there to be the EEG.</summary>
    private int[] LabelCopies()
    {
        int[] stepwise = [.. Enumerable.Range(0, _profiles.Length).Where(index => _profiles[index] is { Changes.Count: > 0 })];
        if (stepwise.Length == 0 || _recording.Events.Count == 0)
            return [];
        var events = new EventEdges(_recording);
        int[] copies =
        [
            .. stepwise.Where(index => events.Explain(_profiles[index]!.Changes!, allowsLag: !_profiles[index]!.IsRailed)),
        ];
        return _eeg.Except(copies.Select(index => _profiles[index])).Any(profile => profile is not { Changes.Count: 0 })
            ? copies
            : [];
    }
}
