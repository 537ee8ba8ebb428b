namespace ScaCsp.MLNet;

/// <summary>One band during one part of the window, as <c>auto</c> looked at it.</summary>
public sealed record AutoView
{
    internal AutoView() { }

    /// <summary>The band; null for covariances, and for trials that came filtered.</summary>
    public FrequencyBand? Band { get; internal init; }

    /// <summary>Seconds after the event, or after the window's start if that is unknown. Null without a sample rate.</summary>
    public double? Start { get; internal init; }

    /// <summary>Where the view ends, counted like <see cref="Start"/>.</summary>
    public double? End { get; internal init; }

    /// <summary>Its part of the variance of the training trials' scores. The shares of all views add up to 1.</summary>
    public double Share { get; internal init; }

    /// <summary>The places of its filters in the step's <c>Filters</c>, <c>Patterns</c> and <c>FilterNames</c>.</summary>
    public IReadOnlyList<int> FilterIndices { get; internal init; } = [];
}
