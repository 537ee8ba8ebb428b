namespace ScaCsp.MLNet;

/// <summary>
/// The extremes of a quarter of a second of one channel, which say whether it is flat or railed, in a file and in a stream
/// alike. The samples must be raw: a filter rings on after its input has stopped.
/// </summary>
internal readonly record struct SampleBlock(int Length, double Low, int AtLow, double High, int AtHigh)
{
    // In a shorter block, the samples of a coarse converter can be equal by chance.
    private const int ShortestBlock = 24;

    /// <summary>
    /// Whether two thirds of it lie at its extremes, so that it holds no signal. It is then railed or else flat.
    /// </summary>
    public bool IsStuck => Length >= ShortestBlock ? 3L * (AtLow + AtHigh) >= 2L * Length : Length > 1 && Low == High;

    /// <summary>The samples in a block at a sample rate.</summary>
    public static int LengthAt(double? sampleRate) => (int)Math.Clamp((sampleRate ?? 0) / 4, ShortestBlock, int.MaxValue / 3);

    /// <summary>Leaves out samples that are not finite.</summary>
    public static SampleBlock Of(ReadOnlySpan<float> samples)
    {
        SampleBlock block = default;
        foreach (float sample in samples)
        {
            if (float.IsFinite(sample))
                block = block.With(sample);
        }
        return block;
    }

    public SampleBlock With(double sample)
    {
        if (Length == 0)
            return new(1, sample, 1, sample, 1);
        var (low, atLow) = sample < Low ? (sample, 1) : (Low, sample == Low ? AtLow + 1 : AtLow);
        var (high, atHigh) = sample > High ? (sample, 1) : (High, sample == High ? AtHigh + 1 : AtHigh);
        return new(Length + 1, low, atLow, high, atHigh);
    }

    /// <summary>How many of its samples sit at an amplifier's limit.</summary>
    /// <param name="lowest">The channel's lowest value around the block.</param>
    /// <param name="highest">Its highest.</param>
    public int RailedSamples(double lowest, double highest)
    {
        if (IsStuck && Low < High && Math.Min(AtLow, AtHigh) > Length / 8)
            return AtLow + AtHigh;
        if (!(Math.Min(lowest, Low) < Math.Max(highest, High)))
            return 0;
        return (Low <= lowest ? Clipped(Low, AtLow) : 0) + (High >= highest ? Clipped(High, AtHigh) : 0);
    }

    /// <summary>Whether it is stuck at an amplifier's limit, and not at zero or at its last value.</summary>
    /// <inheritdoc cref="RailedSamples"/>
    public bool IsRailed(double lowest, double highest) => IsStuck && 3 * RailedSamples(lowest, highest) >= Length;

    // Zeros are what a recorder writes for lost samples, and a few equal samples at the top of a wave are rounding.
    private int Clipped(double level, int count) => level != 0 && count >= Math.Max(4, Length / 8) ? count : 0;
}
