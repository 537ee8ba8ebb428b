namespace ScaCsp.MLNet.IO;

/// <summary>Fits a recording to the layout of the trials so far, or sets that layout if it is the first.</summary>
internal static class RecordingLayout
{
    /// <summary>
    /// The layout, and the recording's channels in its order. <paramref name="origin"/> says who set the target.
    /// </summary>
    public static (TrialLayout Layout, int[] Channels) Fit(
        Recording recording,
        TrialLayout? target,
        string origin,
        TrialOptions options,
        List<Finding> findings
    )
    {
        string path = recording.FilePath;
        if (target is { IsCovariance: true })
            throw new ArgumentException($"{path}: this is a recording, but {origin} has covariances. Give an .npz with cov.");
        double rate = options.Resample ?? recording.SampleRate;
        CheckRate(path, rate, target, origin);

        var (channels, names) = RecordingChannels.Choose(recording, target, origin, options, findings);
        if (target is not null && target.Channels != channels.Length)
        {
            throw new ArgumentException(
                $"{path}: it has {Wording.Count(channels.Length, "channel")} to use, but {origin} has "
                    + $"{target.Channels}, without names. Choose the same channels, in the same order."
            );
        }
        double start = options is { ClassFrom: not null, HasWindow: false } && target is not null ? 0 : options.WindowStart;
        if (target is { WindowStart: null })
            findings.Add(
                TrialFindings.WindowAssumed.At(path, $"{origin} does not say when its window starts, so {start} s was used.")
            );

        TrialLayout layout = target ?? FromOptions(recording, rate, channels.Length, options);
        return (
            layout with
            {
                ChannelNames = layout.ChannelNames.Count > 0 ? layout.ChannelNames : names,
                SampleRate = layout.SampleRate ?? rate,
                WindowStart = layout.WindowStart ?? start,
            },
            channels
        );
    }

    public static void CheckRate(string path, double? rate, TrialLayout? target, string origin)
    {
        if (rate is not { } own || target is not { SampleRate: { } expected } || target.HasSampleRate(own))
            return;
        // The time stamps of a short table give only roughly the rate that its device has.
        Notice remedy = FolderEntries.IsText(path) && Math.Abs(own - expected) < 0.02 * expected
            ? (Notice)$"If one device made them, give its rate{Setting.With(nameof(TrialOptions.SampleRate))}. If not, resample"
            : "Use files that share a rate, or resample";
        throw Errors.Argument(
            $"{path}: it is sampled at {own} Hz, but {origin} at {expected} Hz. "
                + $"{remedy}{Setting.With(nameof(TrialOptions.Resample), TextDecoding.Label(expected))}."
        );
    }

    private static TrialLayout FromOptions(Recording recording, double rate, int channels, TrialOptions options)
    {
        double seconds = options.WindowEnd - options.WindowStart;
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
}
