namespace ScaCsp.MLNet;

/// <summary>The shares of the time for which a channel is flat and railed, by the rules of <see cref="SampleBlock"/>.</summary>
internal readonly record struct StuckShares(double Flat, double Railed)
{
    /// <summary>Whether it is flat for long enough to matter.</summary>
    public bool IsFlat => Flat >= 0.2;

    /// <summary>Whether it is railed for long enough to matter.</summary>
    public bool IsRailed => Railed >= 0.02;

    /// <summary>Measures stretches of one channel, such as its windows in each trial.</summary>
    public static StuckShares Of(IEnumerable<ReadOnlyMemory<float>> pieces, double? sampleRate)
    {
        int length = SampleBlock.LengthAt(sampleRate);
        var blocks = new List<SampleBlock>();
        var (lowest, highest) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (ReadOnlyMemory<float> piece in pieces)
        {
            for (ReadOnlySpan<float> rest = piece.Span; !rest.IsEmpty;)
            {
                // The last block takes the remainder.
                int taken = rest.Length < 2 * length ? rest.Length : length;
                var block = SampleBlock.Of(rest[..taken]);
                rest = rest[taken..];
                if (block.Length == 0)
                    continue;
                blocks.Add(block);
                (lowest, highest) = (Math.Min(lowest, block.Low), Math.Max(highest, block.High));
            }
        }

        var (total, flat, railed) = (0.0, 0L, 0L);
        foreach (SampleBlock block in blocks)
        {
            total += block.Length;
            railed += block.RailedSamples(lowest, highest);
            flat += block.IsStuck && !block.IsRailed(lowest, highest) ? block.Length : 0;
        }
        return total > 0 ? new(flat / total, railed / total) : default;
    }
}
