namespace ScaCsp.MLNet;

/// <summary>When a <see cref="CommandDetector"/> turns probabilities into a command.</summary>
public sealed record CommandOptions
{
    /// <summary>The evidence that a command needs: above a guess's, and below 1. Higher is slower and surer.</summary>
    public double Threshold { get; init; } = 0.75;

    /// <summary>
    /// Seconds over which evidence is gathered: a decision's weight falls to 1/e in this time. With 0, only the last counts.
    /// </summary>
    public double EvidenceTime { get; init; } = 1;

    /// <summary>
    /// Seconds after a command in which no evidence is gathered, so that one effort is not one command after another.
    /// </summary>
    public double Pause { get; init; } = 2;

    /// <summary>The class that means "no command". Unset, a class named <c>rest</c> in any case, if the model has one.</summary>
    public string? RestClass { get; init; }
}
