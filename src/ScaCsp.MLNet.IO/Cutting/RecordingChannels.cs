namespace ScaCsp.MLNet.IO;

/// <summary>Chooses the channels of a recording that trials are cut from, and says what that leaves out.</summary>
internal static class RecordingChannels
{
    private const string MarkedBad = "marked bad in channels.tsv";

    /// <summary>Those of the layout so far, else those that the options name, else the EEG.</summary>
    public static (int[] Indices, string[] Names) Choose(
        Recording recording,
        TrialLayout? target,
        string origin,
        TrialOptions options,
        List<Finding> findings
    )
    {
        string path = recording.FilePath;
        IReadOnlyList<string>? matched = target is { ChannelNames.Count: > 0 } ? target.ChannelNames : null,
            wanted = matched ?? options.Channels,
            named = wanted ?? (options.Dataset == Dataset.BciIV2a ? KnownDatasets.BciIV2aChannels : null);
        string[] names = KnownDatasets.ChannelNames(recording, options.Dataset, wanted);
        int[] numbers = [.. recording.Channels.Select((channel, index) => channel.Number > 0 ? channel.Number : index + 1)];
        // A model that was trained on an archive knows its channels by number.
        int[] chosen =
            named is null ? Eeg(recording)
            : matched is null || target!.WindowStart is null
                ? ChannelNumbers.Match(path, named, names, numbers, recording.LeftOut)
            : ChannelChoice.Match(path, named, names, recording.LeftOut);
        if (chosen.Length == 0)
        {
            throw Errors.Argument(
                $"{path}: no channel looks like EEG. "
                    + $"Name the channels to use{Setting.Hint(nameof(TrialOptions.Channels))}, out of {Wording.List(names)}."
            );
        }

        if (options is { Layout: null, Channels: null })
            RefuseMarkedBad(recording, [.. chosen.Select(index => names[index])], origin);

        IEnumerable<int> unused = Enumerable.Range(0, names.Length).Except(chosen);
        IEnumerable<LeftOutChannel> leftOut =
            wanted is null ? [.. unused.Select(index => LeftOut(recording, index)), .. recording.LeftOut]
            : options is { Layout: null, Channels: null }
                ? Eeg(recording).Intersect(unused).Select(index => new LeftOutChannel(names[index], $"not used from {origin}"))
            : [];
        if (Wording.Reasons(leftOut.Where(channel => !channel.IsRoutine)) is { Length: > 0 } reasons)
            findings.Add(TrialFindings.ChannelsLeftOut.At(path, $"left out {reasons}."));
        if (chosen.Intersect(recording.BadChannels).Select(index => names[index]).ToArray() is [_, ..] bad)
            findings.Add(ReadFindings.BadChannels.At(path, $"used {Wording.List(bad)}, although {MarkedBad}."));
        return (chosen, [.. chosen.Select(index => names[index])]);
    }

    private static void RefuseMarkedBad(Recording recording, string[] used, string origin)
    {
        string[] bad =
        [
            .. recording
                .Findings.Where(finding => finding.Descriptor == ReadFindings.BadChannels)
                .SelectMany(finding => finding.Channels)
                .Intersect(used),
        ];
        if (bad.Length > 0)
        {
            throw Errors.Argument(
                $"{recording.FilePath}: it marks {Wording.List(bad)} as bad, and {origin} does not. "
                    + $"Choose the channels{Setting.With(nameof(TrialOptions.Channels), string.Join(',', used.Except(bad)))}."
            );
        }
    }

    private static int[] Eeg(Recording recording) =>
        [
            .. Enumerable
                .Range(0, recording.Channels.Count)
                .Where(index => recording.Channels[index].Kind == ChannelKind.Eeg)
                .Except(recording.BadChannels),
        ];

    private static LeftOutChannel LeftOut(Recording recording, int index)
    {
        RecordingChannel channel = recording.Channels[index];
        string reason = channel.Kind switch
        {
            ChannelKind.Eeg when recording.BadChannels.Contains(index) => MarkedBad,
            ChannelKind.Other or ChannelKind.Eeg => "not EEG",
            _ => channel.Kind.ToString().ToUpperInvariant(),
        };
        return new LeftOutChannel(channel.Name, reason) { IsRoutine = channel.IsRoutine };
    }
}
