namespace ScaCsp.MLNet;

/// <summary>What a signal can show, by itself or against the one that a model was trained on.</summary>
internal static class SignalFindings
{
    /// <summary>The evidence that is 1 if the model adapts to what was found.</summary>
    public const string IsFollowed = "isFollowed";

    public static readonly FindingDescriptor Scale = FindingDescriptor.Warning(
        "scale",
        "The signal is much larger or smaller than in training.",
        "Use the unit and the amplifier's gain of training, or train `adaptive`, which follows a change of gain."
    );

    public static readonly FindingDescriptor Reference = FindingDescriptor.Warning(
        "reference",
        "The signal has another reference than in training.",
        "Export it with the reference of the training files, or train again."
    );

    public static readonly FindingDescriptor Flat = FindingDescriptor.Warning(
        "flat",
        "A channel holds no signal for a fifth of the time or more.",
        "Check its electrode and lead, or train without it by `--channels`."
    );

    public static readonly FindingDescriptor Railed = FindingDescriptor.Warning(
        "railed",
        "A channel sits at the amplifier's limit for 2% of the time or more.",
        "Check its contact, or lower the amplifier's gain."
    );

    public static readonly FindingDescriptor Hum = FindingDescriptor.Warning(
        "hum",
        "A channel has ten times as much power at the mains frequency as in its EEG.",
        "The band-pass removes hum, but it shows a poor contact. Check the electrode or, if all have it, the ground."
    );

    public static readonly FindingDescriptor Unfamiliar = FindingDescriptor.Warning(
        "unfamiliar",
        "Some of the signal is unlike any that the model was trained on, so its probabilities there mean little.",
        "Check the electrodes that are named. If the headset or its place has changed, train again."
    );

    /// <param name="gain">The logarithm of the variance over that of training.</param>
    /// <param name="isFollowed">Whether the model adapts to it.</param>
    public static Finding OfGain(double gain, bool isFollowed)
    {
        double factor = Math.Exp(Math.Abs(gain) / 2);
        var (size, unit) = Math.Log10(factor) switch
        {
            > 5.3 and < 6.7 => ("a million", gain < 0 ? "volts" : "microvolts, and the training data in volts"),
            > 2.5 and < 3.5 => ("a thousand", gain < 0 ? "millivolts" : "nanovolts"),
            _ => (factor < 10 ? Invariant($"{factor:0.0}") : Invariant($"{factor:0}"), null),
        };
        string cause = unit is null ? "as after a change of the amplifier's gain" : $"so it is probably in {unit}",
            effect = isFollowed ? "The model adapts to that" : "The model's answers to it mean little";
        return Scale
            .Create($"the signal is {size} times {(gain < 0 ? "smaller" : "larger")} than in training, {cause}. {effect}.")
            .WithEvidence("factor", Math.Exp(gain / 2))
            .WithEvidence(IsFollowed, isFollowed ? 1 : 0);
    }
}
