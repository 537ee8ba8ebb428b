namespace ScaCsp.MLNet.IO;

/// <summary>What applying a model to new trials can find.</summary>
internal static class ModelFindings
{
    public static readonly FindingDescriptor SeenInTraining = FindingDescriptor.Warning(
        "seen-in-training",
        "The model was trained on some of these trials, so its accuracy on them is too high.",
        "Score it on other recordings."
    );

    public static readonly FindingDescriptor Unchecked = FindingDescriptor.Warning(
        "unchecked",
        "The model was made without labels, from anatomy or a prior, and may be no better than a guess.",
        "Record labelled trials, and score it on them with `scacsp predict`."
    );

    public static readonly FindingDescriptor NewClass = FindingDescriptor.Warning(
        "new-class",
        "Some trials have a class that the model does not know. They count as wrong.",
        "Leave them out with `--classes`, or train on them too."
    );

    public static readonly FindingDescriptor Unscored = FindingDescriptor.Warning(
        "unscored",
        "Some trials are flat or not finite, and got no prediction.",
        "Check the recording with `scacsp inspect`."
    );

    public static readonly FindingDescriptor ModelEvents = FindingDescriptor.Warning(
        "model-events",
        "The model names its events in a way that this version cannot read.",
        "Update scacsp, or give `--events`."
    );
}
