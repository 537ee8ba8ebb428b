namespace ScaCsp.MLNet.IO;

/// <summary>Fits a recording to the layout of the trials so far, or sets that layout if it is the first.</summary>
internal static class RecordingLayout
{
    // Headers round the same rate differently: BrainVision has 300 Hz as an interval of 3333.33 microseconds.
    private const double RateTolerance = 1e-5;

    /// <summary>
    /// The layout, and the recording's channels in its order. <paramref name="origin"/> says who set the target.
    /// </summary>
    public static (TrialLayout Layout, int[] Channels) Fit(
        Recording recording,
        TrialLayout? target,
        string origin,
        TrialOptions options,
        List<Notice> warnings
    )
    {
        string path = recording.FilePath;
        if (target is { IsCovariance: true })
            throw new ArgumentException($"{path}: this is a recording, but {origin} has covariances. Give an .npz with cov.");
        CheckRate(path, recording.SampleRate, target, origin);

        IReadOnlyList<string>? wanted = target is { ChannelNames.Count: > 0 } ? target.ChannelNames : options.Channels;
        string[] names = KnownDatasets.ChannelNames(recording, options.Dataset, wanted);
        IReadOnlyList<string>? chosen = wanted ?? (options.Dataset == Dataset.BciIV2a ? KnownDatasets.BciIV2aChannels : null);
        int[] channels = chosen is null ? Eeg(recording) : ChannelChoice.Match(path, chosen, names, recording.LeftOut);
        if (wanted is null)
            SayWhatIsLeftOut(recording, channels, warnings);
        if (target is not null && target.Channels != channels.Length)
        {
            throw new ArgumentException(
                $"{path}: it has {Wording.Count(channels.Length, "channel")} to use, but {origin} has "
                    + $"{target.Channels}, without names. Choose the same channels, in the same order."
            );
        }
        if (target is { WindowStart: null })
            warnings.Add(
                Invariant($"{path}: {origin} does not say when its window starts, so {options.WindowStart} s was used.")
            );

        TrialLayout layout = target ?? FromOptions(recording, channels.Length, options);
        return (
            layout with
            {
                ChannelNames =
                    layout.ChannelNames.Count > 0 ? layout.ChannelNames : [.. channels.Select(channel => names[channel])],
                SampleRate = layout.SampleRate ?? recording.SampleRate,
                WindowStart = layout.WindowStart ?? options.WindowStart,
            },
            channels
        );
    }

    public static void CheckRate(string path, double? rate, TrialLayout? target, string origin)
    {
        if (rate is { } own && target?.SampleRate is { } expected && Math.Abs(own - expected) > RateTolerance * expected)
        {
            throw new ArgumentException(
                Invariant($"{path}: it is sampled at {own} Hz, but {origin} at {expected} Hz. ")
                    + "Resample it, or use files that share a rate."
            );
        }
    }

    private static TrialLayout FromOptions(Recording recording, int channels, TrialOptions options)
    {
        double rate = recording.SampleRate,
            seconds = options.WindowEnd - options.WindowStart;
        double window = Math.Round(seconds * rate),
            margin = Math.Round(options.Margin * rate);
        if (window < 2 || channels * (window + 2 * margin) > FileLimits.ValuesPerTrial)
        {
            throw Errors.Argument(
                $"{recording.FilePath}: at {rate} Hz, a window of {seconds} s has {window} samples and each margin {margin}. "
                    + $"A window needs at least 2, and the {channels} channels of a trial may hold {FileLimits.ValuesPerTrial} "
                    + $"values in all. Give {Setting.Of("WindowEnd", words: "the window and the margin")} in seconds."
            );
        }
        return new TrialLayout
        {
            Channels = channels,
            Samples = (int)(window + 2 * margin),
            MarginBefore = (int)margin,
            MarginAfter = (int)margin,
        };
    }

    private static int[] Eeg(Recording recording)
    {
        int[] eeg =
        [
            .. Enumerable.Range(0, recording.Channels.Count).Where(index => recording.Channels[index].Kind == ChannelKind.Eeg),
        ];
        return eeg.Length > 0
            ? eeg
            : throw Errors.Argument(
                $"{recording.FilePath}: no channel looks like EEG. "
                    + $"Name the channels to use{Setting.Hint(nameof(TrialOptions.Channels))}, "
                    + $"out of {Wording.List(recording.Channels.Select(channel => channel.Name))}."
            );
    }

    private static void SayWhatIsLeftOut(Recording recording, int[] used, List<Notice> warnings)
    {
        IEnumerable<LeftOutChannel> unused = Enumerable
            .Range(0, recording.Channels.Count)
            .Except(used)
            .Select(index => recording.Channels[index])
            .Select(channel => new LeftOutChannel(
                channel.Name,
                channel.Kind is ChannelKind.Other or ChannelKind.Eeg ? "not EEG" : channel.Kind.ToString().ToUpperInvariant()
            ));
        if (Wording.Reasons(unused.Concat(recording.LeftOut)) is { Length: > 0 } reasons)
            warnings.Add($"{recording.FilePath}: left out {reasons}.");
    }
}
