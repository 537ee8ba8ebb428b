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
}
