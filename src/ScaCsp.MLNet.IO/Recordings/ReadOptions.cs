namespace ScaCsp.MLNet.IO;

/// <summary>How <see cref="Recording.Read"/> reads a file.</summary>
public sealed record ReadOptions
{
    /// <summary>The channels to read, in this order. By default, all that share the sample rate of the EEG.</summary>
    public IReadOnlyList<string>? Channels { get; init; }

    /// <summary>The sample rate of a text table, in hertz. By default it comes from a comment or a time column.</summary>
    public double? SampleRate { get; init; }

    /// <summary>
    /// The name, or number from 1, of a table's marker or label column, or of the trigger channel in any other format.
    /// By default it is found by name.
    /// </summary>
    public string? LabelColumn { get; init; }

    /// <summary>Read the default channels if one of <see cref="Channels"/> is missing: the caller may yet rename them.</summary>
    internal bool ChannelsMayBeMissing { get; init; }

    /// <summary>The rate to assume for a text table that gives none.</summary>
    internal double? FallbackSampleRate { get; init; }

    /// <summary>The caller keeps the file open, and takes the channels one after another, so they may stay in it.</summary>
    internal bool MayReadOnDemand { get; init; }

    internal void Validate()
    {
        if (SampleRate is { } rate && !FileLimits.IsSampleRate(rate))
            throw new ArgumentException(Invariant($"The sample rate must be {FileLimits.SampleRateRange}, not {rate}."));
        if (Channels is not null && (Channels.Count == 0 || Channels.Any(string.IsNullOrWhiteSpace)))
            throw new ArgumentException("The list of channels is empty or has an empty name. Give names, or no list at all.");
    }
}
