namespace ScaCsp.MLNet.IO;

/// <summary>What choosing and fitting a method can find.</summary>
internal static class MethodFindings
{
    public static readonly FindingDescriptor NoEffect = FindingDescriptor.Warning(
        "no-effect",
        "An option has no effect on this data or method.",
        "Leave it out."
    );

    public static readonly FindingDescriptor Prefiltered = FindingDescriptor.Note(
        "prefiltered",
        "Trials that come already cut are taken as already filtered.",
        "To filter them, give `--band`."
    );

    public static readonly FindingDescriptor BatchAlignment = FindingDescriptor.Note(
        "batch-alignment",
        "Batch alignment uses the whole unlabelled test recording, which a live decoder cannot.",
        "To use earlier trials only, give `--align-online`."
    );

    public static readonly FindingDescriptor NotLive = FindingDescriptor.Warning(
        "not-live",
        "The model needs whole recordings, so it cannot run live.",
        "Train it with `--align-online` in place of `--align`."
    );

    public static readonly FindingDescriptor AlignmentErasesClass = FindingDescriptor.Warning(
        "alignment-erases-class",
        "Alignment takes out the mean of a file that holds one class, and with it what sets the class apart.",
        "Leave alignment out, or record all classes in each file."
    );

    public static readonly FindingDescriptor WeightChosen = FindingDescriptor.Note(
        "weight-chosen",
        "The method chose a penalty weight by cross-validation inside the training trials.",
        "Nothing needs doing. A weight of 0 means that the penalty did not help."
    );

    public static readonly FindingDescriptor LowRank = FindingDescriptor.Note(
        "low-rank",
        "The channels span fewer dimensions than there are channels, so the filters use only those.",
        "This is usual after an average reference or ICA cleaning. Otherwise look for a flat or repeated channel."
    );

    public static readonly FindingDescriptor NoNullSpace = FindingDescriptor.Note(
        "no-null-space",
        "With this many trials CNSR has no null space to remove, so it changes nothing.",
        "Use `scacsp` or `scacsp-bnsr`."
    );

    public static readonly FindingDescriptor BandsChosen = FindingDescriptor.Note(
        "bands-chosen",
        "The method chose the bands, and perhaps the times, that it relies on.",
        "Nothing needs doing. Imagined movement usually shows at 8-13 Hz or 15-25 Hz."
    );
}
