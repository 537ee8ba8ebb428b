namespace ScaCsp.MLNet;

/// <summary>A pass band.</summary>
/// <param name="Low">The lower edge in hertz.</param>
/// <param name="High">The upper edge in hertz.</param>
public readonly record struct FrequencyBand(double Low, double High)
{
    /// <summary>7 to 31 Hz: the mu and beta rhythms, as in the paper.</summary>
    public static FrequencyBand MotorImagery => new(7, 31);

    /// <summary>The band as "7-31 Hz".</summary>
    public override string ToString() => Invariant($"{Low}-{High} Hz");
}
