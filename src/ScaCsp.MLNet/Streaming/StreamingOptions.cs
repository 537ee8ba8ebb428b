namespace ScaCsp.MLNet;

/// <summary>Describes a live signal to a <see cref="StreamingDecoder"/>.</summary>
public sealed record StreamingOptions
{
    /// <summary>Seconds between decisions, rounded to whole samples.</summary>
    public double Step { get; init; } = 0.1;

    /// <summary>
    /// The stream's channels, which are matched to the model's by name. Unset, they are the model's own, in its order.
    /// </summary>
    public IReadOnlyList<string>? ChannelNames { get; init; }

    /// <summary>The stream's sample rate, to be checked against the model's.</summary>
    public double? SampleRate { get; init; }

    /// <summary>
    /// Whether a chunk holds one channel after another, as trials do. By default it holds one sample of all channels after
    /// another.
    /// </summary>
    public bool ChannelMajor { get; init; }

    /// <summary>
    /// The <see cref="Decision.Distance"/> beyond which there is no answer. The default of 5 is twelve times, or a twelfth of,
    /// the training amplitude in every direction. A model that keeps a summary of its training signal has tighter limits of its
    /// own besides. Infinity turns all these checks off.
    /// </summary>
    public double MaxDistance { get; init; } = 5;
}
