namespace ScaCsp.MLNet;

/// <summary>
/// What each row of a trial or covariance column holds. It travels as annotations of the column, and fitted
/// transformers keep the layout they were trained on.
/// </summary>
public sealed partial record TrialLayout
{
    /// <summary>The number of channels.</summary>
    public required int Channels { get; init; }

    /// <summary>Samples per channel, margins included. For covariances, the samples behind each, or 0 if unknown.</summary>
    public int Samples { get; init; }

    /// <summary>Whether a row is a channels × channels covariance instead of a channels × samples trial.</summary>
    public bool IsCovariance { get; init; }

    /// <summary>One name per channel, or empty if unknown.</summary>
    public IReadOnlyList<string> ChannelNames
    {
        get;
        init => field = ValueList.Of(value);
    } = ValueList.Of<string>([]);

    /// <summary>Samples per second, if known.</summary>
    public double? SampleRate { get; init; }

    /// <summary>Seconds from the event to the start of the window (not of the margin), if known.</summary>
    public double? WindowStart { get; init; }

    /// <summary>Samples before the window that only let a filter settle. The band-pass crops them.</summary>
    public int MarginBefore { get; init; }

    /// <summary>Samples after the window that only let a filter settle. The band-pass crops them.</summary>
    public int MarginAfter { get; init; }

    /// <summary>The bands of a filter bank's output, whose rows are bands × channels × samples; otherwise empty.</summary>
    public IReadOnlyList<FrequencyBand> Bands
    {
        get;
        init => field = ValueList.Of(value);
    } = ValueList.Of<FrequencyBand>([]);

    /// <summary>Samples per channel without the margins.</summary>
    public int WindowSamples => Samples - MarginBefore - MarginAfter;

    internal int RowLength => IsCovariance ? Channels : Samples;

    internal int ValueCount => Math.Max(1, Bands.Count) * Channels * RowLength;

    /// <summary>True also if the rate is unknown. Headers round a rate and clocks drift, so within 0.1% is equal.</summary>
    internal bool HasSampleRate(double rate) => SampleRate is not { } own || Math.Abs(rate - own) <= 1e-3 * own;

    internal string ChannelLabel(int channel) =>
        ChannelNames.Count > 0 ? $"channel {channel} ('{ChannelNames[channel]}')" : $"channel {channel}";

    internal void Validate()
    {
        if (Channels < 1 || Samples < 0 || (!IsCovariance && Samples < 2))
            throw new ArgumentException($"A trial needs at least 1 channel and 2 samples, but has {Channels} × {Samples}.");
        if ((double)Math.Max(1, Bands.Count) * Channels * RowLength > Limits.ValuesPerTrial || Channels > Limits.Channels)
        {
            throw new ArgumentException(
                $"A trial of {Channels} × {RowLength} is past the limits of {Limits.Channels} channels "
                    + $"and {Limits.ValuesPerTrial} values. Trials are channels × samples: check that yours are not transposed."
            );
        }
        if (ChannelNames.Count != 0 && ChannelNames.Count != Channels)
            throw new ArgumentException($"There are {ChannelNames.Count} channel names for {Channels} channels.");
        if (SampleRate is { } rate && !(rate > 0 && double.IsFinite(rate)))
            throw new ArgumentException(Invariant($"The sample rate must be a positive number of hertz, not {rate}."));
        if (WindowStart is { } start && !double.IsFinite(start))
            throw new ArgumentException("The window's start must be a finite number of seconds.");
        if (MarginBefore < 0 || MarginAfter < 0 || (long)MarginBefore + MarginAfter > Math.Max(0, Samples - 2))
        {
            throw new ArgumentException(
                $"Margins of {MarginBefore} and {MarginAfter} samples leave no window in a trial of {Samples} samples."
            );
        }
    }
}
