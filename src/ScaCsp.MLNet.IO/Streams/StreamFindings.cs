namespace ScaCsp.MLNet.IO;

/// <summary>What a live source can show.</summary>
internal static class StreamFindings
{
    public static readonly FindingDescriptor BadLine = FindingDescriptor.Warning(
        "bad-line",
        "A line of the input is no sample, and counts as a lost one.",
        "Send one number for each channel on every line."
    );

    public static readonly FindingDescriptor NotLearnt = FindingDescriptor.Warning(
        "not-learnt",
        "A request to learn a window was not followed.",
        "Name a class of the model, at the end of an effort that has an answer."
    );

    public static readonly FindingDescriptor ShortInput = FindingDescriptor.Warning(
        "short-input",
        "The input ended before the first answer.",
        "Send more samples."
    );

    public static readonly FindingDescriptor SourceStopped = FindingDescriptor.Warning(
        "source-stopped",
        "Samples have stopped coming. Answers return once there is a whole window of new ones.",
        "Check the headset's battery and radio link, and the program that sends."
    );

    public static readonly FindingDescriptor WrongPace = FindingDescriptor.Warning(
        "wrong-pace",
        "Samples arrive faster or slower than their sample rate says.",
        "Give the device's true rate, or set the device to the rate that it had in training."
    );
}
