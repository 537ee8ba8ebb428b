namespace ScaCsp.MLNet.IO;

/// <summary>How a file counts time, which the files beside it may count by too.</summary>
internal sealed record RecordingClock
{
    /// <summary>When the samples were taken; null if the file has stamps instead, or counts from its first sample.</summary>
    public Timeline? Timeline { get; init; }

    /// <summary>
    /// A table's time column as it was written, a value for each sample; else empty. Dates are in Unix seconds.
    /// </summary>
    public IReadOnlyList<double> Stamps { get; init; } = [];

    /// <summary>The seconds in one unit of the <see cref="Stamps"/>.</summary>
    public double StampUnit { get; init; } = 1;

    /// <summary>The Unix time at which the clock reads 0; null if the file has no date.</summary>
    public double? Origin { get; init; }

    /// <summary>Whether the date is in UTC. If not, it is what a clock showed in some unknown time zone.</summary>
    public bool HasZone { get; init; }

    /// <summary>Whether the recorder stamped the samples with a clock that may also run between recordings.</summary>
    public bool IsStamped { get; init; }

    /// <summary>
    /// Whether lists of events count its samples as MNE does: from where the clock reads 0, and through any skips.
    /// </summary>
    public bool NumbersSamples { get; init; }

    /// <summary>What the clock reads at the first sample, in seconds. A row of zeros before dated rows does not count.</summary>
    public double Start =>
        Timeline is { IsEmpty: false }
            ? Timeline.Start
            : StampUnit * Stamps.FirstOrDefault(stamp => double.IsFinite(stamp) && (stamp != 0 || Origin is null));

    /// <summary>
    /// The position among the samples of a reading in seconds; NaN or beyond the ends if nothing was recorded then.
    /// </summary>
    public double Place(double seconds, double rate) =>
        Timeline is { IsEmpty: false } ? Timeline.Place(seconds) : seconds * rate;

    /// <summary>The position of the sample that has this number in one of MNE's lists of events.</summary>
    public double PlaceNumbered(double number, double rate) => NumbersSamples ? Math.Round(Place(number / rate, rate)) : number;
}
