namespace ScaCsp.MLNet;

/// <summary>Says what a column holds where its type and annotations do not.</summary>
public abstract record InputOptions
{
    private protected InputOptions() { }

    /// <summary>The number of channels, for a flat vector that holds one channel after another.</summary>
    public int? ChannelCount { get; init; }

    /// <summary>The channels' names. The model keeps them, and matches annotated data to them.</summary>
    public IReadOnlyList<string>? ChannelNames
    {
        get;
        init => field = value is null ? null : ValueList.Of(value);
    }

    /// <summary>Samples per second.</summary>
    public double? SampleRate { get; init; }

    /// <summary>Whether rows are covariances. Unset, the column's annotation decides; without one they are trials.</summary>
    public bool? InputIsCovariance { get; init; }

    /// <summary>Other options, with what they leave open about the column taken from these.</summary>
    internal TOptions Fill<TOptions>(TOptions options)
        where TOptions : InputOptions =>
        options with
        {
            ChannelCount = options.ChannelCount ?? ChannelCount,
            ChannelNames = options.ChannelNames ?? ChannelNames,
            SampleRate = options.SampleRate ?? SampleRate,
            InputIsCovariance = options.InputIsCovariance ?? InputIsCovariance,
        };

    internal virtual void Validate()
    {
        RequirePositive(ChannelCount, nameof(ChannelCount));
    }

    private protected static void RequirePositive(int? value, string name)
    {
        if (value < 1)
            throw new ArgumentOutOfRangeException(
                name,
                $"{name} must be at least 1, not {value}. Leave it unset for the default."
            );
    }

    private protected static void RequireDefined<T>(T? value, string name)
        where T : struct, Enum
    {
        if (value is { } set && !Enum.IsDefined(set))
            throw new ArgumentOutOfRangeException(
                name,
                $"{name} must be one of {string.Join(", ", Enum.GetNames<T>())}, not {set}."
            );
    }
}
