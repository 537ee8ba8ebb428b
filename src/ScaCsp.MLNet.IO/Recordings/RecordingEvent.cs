namespace ScaCsp.MLNet.IO;

/// <summary>An annotation, marker or trigger.</summary>
/// <param name="Onset">Seconds from the first sample, not counting breaks: times the sample rate, it is a sample index.</param>
/// <param name="Duration">Seconds; 0 if the file gives none.</param>
/// <param name="Label">The event's text, or its code as a decimal number.</param>
public sealed record RecordingEvent(double Onset, double Duration, string Label)
{
    internal EventRole Role { get; init; }

    /// <summary>Another name that selects the event, such as its code if the label is a name.</summary>
    internal string? Alias { get; init; }
}

internal enum EventRole
{
    /// <summary>Gives one trial.</summary>
    Cue,

    /// <summary>A stretch of labelled samples, which gives as many windows as fit into it.</summary>
    Block,

    /// <summary>The recorder's note that it started again. It is never a class by default.</summary>
    Restart,

    /// <summary>A remark. It is never a class by default, and is no break.</summary>
    Note,

    /// <summary>A stretch that someone marked as spoilt. It is never a class by default, and is no break.</summary>
    BadSpan,

    /// <summary>Samples that only stand in for a time when nothing was recorded. Both of its ends are breaks.</summary>
    Pause,
}
