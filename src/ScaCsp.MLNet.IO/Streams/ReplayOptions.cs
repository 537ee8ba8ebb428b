namespace ScaCsp.MLNet.IO;

/// <summary>How a <see cref="Replay"/> is played and judged.</summary>
public sealed record ReplayOptions
{
    /// <summary>When probabilities become a command.</summary>
    public CommandOptions Commands { get; init; } = new();

    /// <summary>
    /// Whether samples come at the speed they were recorded at. By default they come as fast as they are decoded.
    /// </summary>
    public bool RealTime { get; init; }

    /// <summary>
    /// Seconds from a cue to the end of the effort. Unset, the event's duration or the end of the model's window, whichever is
    /// later. For continuous control, the event's duration or else the length of an effort in training.
    /// </summary>
    public double? TrialLength { get; init; }
}
