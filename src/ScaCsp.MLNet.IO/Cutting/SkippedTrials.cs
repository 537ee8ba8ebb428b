namespace ScaCsp.MLNet.IO;

internal enum SkipCause
{
    ShortBlock,
    OffTheEnd,
    Gap,
    Missing,
}

/// <summary>The trials of one recording that could not be cut, and why.</summary>
internal sealed class SkippedTrials(Recording recording, TrialLayout layout)
{
    private static readonly Setting Window = Setting.Hint(nameof(TrialOptions.WindowEnd));

    private readonly SortedDictionary<SkipCause, long> _counts = [];

    /// <summary>One for each cause.</summary>
    public IEnumerable<Finding> Findings =>
        _counts.Select(cause =>
            TrialFindings.TrialsSkipped.At(
                recording.FilePath,
                $"skipped {Wording.Count(cause.Value, "trial")} {Phrase(cause.Key)}."
            )
        );

    public void Add(SkipCause cause) => _counts[cause] = _counts.GetValueOrDefault(cause) + 1;

    /// <summary>The commonest cause and its way out; null if nothing was skipped.</summary>
    /// <param name="isWindowFixed">Whether a model or the training trials set the window, so that no option can.</param>
    public Notice? Explain(bool isWindowFixed)
    {
        if (_counts.Count == 0)
            return null;
        SkipCause cause = _counts.MaxBy(entry => entry.Value).Key;
        double start = layout.WindowStart!.Value,
            end = start + layout.WindowSamples / layout.SampleRate!.Value;
        Epochs? epochs = Epochs.Of(recording);
        if (cause != SkipCause.Missing && epochs is not null && !isWindowFixed)
            return $"in {recording.FilePath} {Epochs.Misfit(start, end, epochs.Start, epochs.End)}";

        Notice fact = cause switch
        {
            SkipCause.Missing => (Notice)$"holds missing values (NaN), in {Wording.List(ChannelsWithNaN())}",
            _ when epochs is not null => (Notice)
                $"runs off the epochs, which span {epochs.Start + 0.0:0.###} to {epochs.End:0.###} s",
            SkipCause.ShortBlock => (Notice)
                $"ends after the labelled blocks, which last up to {recording.Events.Max(item => item.Duration):0.###} s",
            SkipCause.OffTheEnd => (Notice)
                $"runs off the recording, which lasts {recording.Samples / recording.SampleRate:0.###} s",
            _ => (Notice)$"spans a gap, of which the recording has {recording.Discontinuities.Count}",
        };
        Notice remedy =
            isWindowFixed ? "The window and channels are those of the training data, so give files that hold them."
            : cause == SkipCause.Missing ? (Notice)$"Choose other channels{Setting.Hint(nameof(TrialOptions.Channels))}."
            : cause == SkipCause.ShortBlock
                ? (Notice)$"Choose a window that fits{Setting.With(nameof(TrialOptions.WindowEnd), FittingWindow(start))}."
            : (Notice)$"Choose a window that fits{Window}.";
        return $"in {recording.FilePath} the window, {start:0.###} to {end:0.###} s, {fact}. {remedy}";
    }

    private string FittingWindow(double start)
    {
        double[] lengths =
        [
            .. recording.Events.Where(item => item.Role == EventRole.Block).Select(item => item.Duration).Order(),
        ];
        double end = Math.Floor(100 * lengths[lengths.Length / 4]) / 100;
        return $"{TextDecoding.Label(start >= 0 && start <= end / 2 ? start : 0)}-{TextDecoding.Label(end)}";
    }

    private static string Phrase(SkipCause cause) =>
        cause switch
        {
            SkipCause.ShortBlock => "with a labelled block that ends before the window does",
            SkipCause.OffTheEnd => "with a window that runs off the recording",
            SkipCause.Gap => "with a window that spans a gap",
            _ => "with missing values (NaN) in the window",
        };

    private IEnumerable<string> ChannelsWithNaN() =>
        recording.Channels.Where(channel => channel.Values.Span.Contains(float.NaN)).Select(channel => channel.Name);
}
