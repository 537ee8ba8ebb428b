namespace ScaCsp.MLNet.IO;

/// <summary>A cue or other mark that comes with the samples.</summary>
/// <param name="Time">Seconds on the clock of the samples' time stamps.</param>
/// <param name="Label">Its text, or its code as a decimal number.</param>
/// <param name="Duration">Seconds; 0 if the source gives none.</param>
public sealed record SourceMarker(double Time, string Label, double Duration = 0)
{
    /// <summary>It asks the decoder to learn or to reset. A recording's event of the same text does not.</summary>
    internal bool IsRequest => Line > 0;

    /// <summary>The line of input that made the request, from 1.</summary>
    internal long Line { get; init; }
}

/// <summary>What a <see cref="SignalSource"/> has delivered since it was last read. It may be kept.</summary>
public sealed record SampleChunk
{
    /// <summary>Makes a chunk without samples.</summary>
    /// <param name="format">The source's channels and rate.</param>
    public SampleChunk(SourceFormat format)
        : this(format, default, default) { }

    /// <summary>Makes a chunk. The arrays are not copied.</summary>
    /// <param name="format">The channels and rate.</param>
    /// <param name="values">One sample of all channels after another.</param>
    /// <param name="times">A time stamp for each sample.</param>
    /// <exception cref="ArgumentException">The values are not one for each channel and time stamp.</exception>
    public SampleChunk(SourceFormat format, ReadOnlyMemory<double> values, ReadOnlyMemory<double> times)
    {
        ArgumentNullException.ThrowIfNull(format);
        if (values.Length != (long)times.Length * format.Channels.Count)
        {
            throw new ArgumentException(
                $"{Wording.Count(values.Length, "value")} are not {Wording.Count(times.Length, "sample")} "
                    + $"of {Wording.Count(format.Channels.Count, "channel")}."
            );
        }
        (Format, Values, Times) = (format, values, times);
    }

    /// <summary>The channels and rate. It is another object only after a sender has come back with others.</summary>
    public SourceFormat Format { get; }

    /// <summary>One sample of all channels after another. A lost sample is NaN.</summary>
    public ReadOnlyMemory<double> Values { get; }

    /// <summary>Each sample's time, in seconds on the clock of <see cref="SignalSource.Now"/>.</summary>
    public ReadOnlyMemory<double> Times { get; }

    /// <summary>The number of samples, which may be 0.</summary>
    public int Samples => Times.Length;

    /// <summary>Whether the first sample does not follow the last one before it: after a stop, a long gap or a restart.</summary>
    public bool AfterBreak { get; init; }

    /// <summary>Whether that break was only a few lost packets, which continuous control carries on across.</summary>
    internal bool IsBreakShort { get; init; }

    /// <summary>The markers that have arrived. One may belong to a sample of another chunk.</summary>
    public IReadOnlyList<SourceMarker> Markers { get; init; } = [];

    /// <summary>What the source has just noticed, such as a stop or lost samples.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>The values of one sample, a channel each.</summary>
    /// <param name="index">From 0 to below <see cref="Samples"/>.</param>
    public ReadOnlySpan<double> Sample(int index) => Values.Span.Slice(index * Format.Channels.Count, Format.Channels.Count);
}
