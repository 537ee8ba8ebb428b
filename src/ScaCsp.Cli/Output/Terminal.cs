namespace ScaCsp.Cli;

/// <summary>Where results and messages go. A stream has a width only if it is a screen.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    public int? OutputWidth { get; init; }

    public int? ErrorWidth { get; init; }

    /// <summary>Work that is over sooner shows no progress.</summary>
    public TimeSpan ProgressDelay { get; init; } = TimeSpan.FromSeconds(2);
}
