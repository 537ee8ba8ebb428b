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

    public static readonly FindingDescriptor LostSamples = FindingDescriptor.Warning(
        "lost-samples",
        "The time stamps show that samples were lost.",
        "Bring the headset nearer to its receiver, and away from other radios."
    );

    public static readonly FindingDescriptor SenderRestarted = FindingDescriptor.Note(
        "sender-restarted",
        "The program that sends the stream has started again, and was joined.",
        "Nothing needs doing."
    );

    public static readonly FindingDescriptor OtherStream = FindingDescriptor.Warning(
        "other-stream",
        "The sender came back with channels or a rate that do not fit the model.",
        "Restore its settings and start it again. It is then joined by itself."
    );

    public static readonly FindingDescriptor ReaderBehind = FindingDescriptor.Warning(
        "reader-behind",
        "The program that reads the decisions is too slow, so some are dropped to keep the rest fresh.",
        "Read faster, or ask for fewer decisions with a longer `--step`."
    );

    public static readonly FindingDescriptor StreamAssumed = FindingDescriptor.Note(
        "stream-assumed",
        "The stream does not name its channels or its rate, so they were taken to be the model's.",
        "Send a line of names first, or give `--channel-names` or `--rate`."
    );

    public static Finding OrderAssumed(IEnumerable<string> channels) =>
        StreamAssumed.Create(
            $"The channels have no names, so they are taken in the model's order: {string.Join(", ", channels)}."
        );
}
