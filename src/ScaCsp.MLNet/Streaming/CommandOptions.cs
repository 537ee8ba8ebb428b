namespace ScaCsp.MLNet;

/// <summary>When a <see cref="CommandDetector"/> turns probabilities into a command.</summary>
/// <remarks>A model of continuous control brings its own threshold and times, which hold unless they are set here.</remarks>
public sealed record CommandOptions
{
    /// <summary>The evidence that a command needs: above a guess's, and below 1. Higher is slower and surer.</summary>
    public double Threshold
    {
        get => GivenThreshold ?? 0.75;
        init => GivenThreshold = value;
    }

    /// <summary>
    /// Seconds over which evidence is gathered: a decision's weight falls to 1/e in this time. With 0, only the last counts.
    /// </summary>
    public double EvidenceTime
    {
        get => GivenEvidenceTime ?? 1;
        init => GivenEvidenceTime = value;
    }

    /// <summary>
    /// Seconds after a command in which no evidence is gathered, so that one effort is not one command after another.
    /// </summary>
    public double Pause
    {
        get => GivenPause ?? 2;
        init => GivenPause = value;
    }

    /// <summary>The class that means "no command". Unset, a class named <c>rest</c> in any case, if the model has one.</summary>
    public string? RestClass { get; init; }

    internal double? GivenThreshold { get; init; }

    internal double? GivenEvidenceTime { get; init; }

    internal double? GivenPause { get; init; }
}
