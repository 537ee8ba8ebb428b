namespace ScaCsp.MLNet.IO;

/// <summary>One channel of a <see cref="SignalSource"/>.</summary>
/// <param name="Name">Its name; empty if it has none.</param>
/// <param name="Unit">"µV" for every voltage; otherwise the sender's own unit, or empty if it gives none.</param>
/// <param name="Kind">What it measures.</param>
public sealed record SourceChannel(string Name, string Unit = Units.Microvolts, ChannelKind Kind = ChannelKind.Eeg);

/// <summary>The channels and the rate of a <see cref="SignalSource"/>.</summary>
public sealed class SourceFormat
{
    /// <summary>Describes a signal.</summary>
    /// <param name="channels">The channels, in the order of a sample's values.</param>
    /// <param name="sampleRate">Samples per second.</param>
    /// <exception cref="ArgumentException">There is no channel, or the rate is not positive.</exception>
    public SourceFormat(IEnumerable<SourceChannel> channels, double sampleRate)
    {
        ArgumentNullException.ThrowIfNull(channels);
        (Channels, SampleRate) = ([.. channels], sampleRate);
        if (Channels.Count == 0)
            throw new ArgumentException("A source needs at least one channel.");
        if (!(sampleRate > 0 && double.IsFinite(sampleRate)))
            throw new ArgumentException(Invariant($"The sample rate must be a positive number of hertz, not {sampleRate}."));
        ChannelNames = [.. Channels.Select(channel => channel.Name)];
    }

    /// <summary>The channels, of any kind.</summary>
    public IReadOnlyList<SourceChannel> Channels { get; }

    /// <summary>Their names.</summary>
    public IReadOnlyList<string> ChannelNames { get; }

    /// <summary>Samples per second.</summary>
    public double SampleRate { get; }

    /// <summary>False if the names were made up from the channels' places.</summary>
    internal bool HasNames { get; init; } = true;

    internal bool IsLike(SourceFormat other) => SampleRate == other.SampleRate && Channels.SequenceEqual(other.Channels);
}
