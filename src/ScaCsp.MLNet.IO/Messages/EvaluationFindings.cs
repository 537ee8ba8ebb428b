namespace ScaCsp.MLNet.IO;

/// <summary>What speaks against a score, or bears on how it came about.</summary>
internal static class EvaluationFindings
{
    public static readonly FindingDescriptor Order = FindingDescriptor.Warning(
        "order",
        "The classes were not recorded in a random order, so slow drift can pass for the task.",
        "Record again, with the classes in a random order."
    );

    public static readonly FindingDescriptor Copies = FindingDescriptor.Warning(
        "copies",
        "Some trials are in the data more than once.",
        "Give each recording once."
    );

    public static readonly FindingDescriptor Muscle = FindingDescriptor.Warning(
        "muscle",
        "Bands above 35 Hz decode the classes about as well, so muscle would explain the result.",
        "Relax the jaw, face and neck, imagine without moving, and record again."
    );

    public static readonly FindingDescriptor Eyes = FindingDescriptor.Warning(
        "eyes",
        "Slow signal at the forehead decodes the classes about as well, so the eyes would explain the result.",
        "Keep the eyes on one point, show the cues there, and record again. Or leave out the frontal channels."
    );

    public static readonly FindingDescriptor LopsidedFiles = FindingDescriptor.Warning(
        "lopsided-files",
        "The files differ in their shares of the classes, so a model can score by telling the files apart.",
        "Go by the test against chance and not by the accuracy. Record each class equally often in every file."
    );

    public static readonly FindingDescriptor Overlap = FindingDescriptor.Warning(
        "overlap",
        "The windows of some trials overlap, so they are not independent.",
        "Choose fewer `--events` or a shorter `--window`."
    );

    public static readonly FindingDescriptor LoneBlock = FindingDescriptor.Warning(
        "lone-block",
        "A class lies in a single file or block, so a model can learn the block instead of the task.",
        "Record several blocks of each class, taking turns."
    );

    public static readonly FindingDescriptor SeveralPeople = FindingDescriptor.Warning(
        "several-people",
        "The files seem to come from several people, whose trials are pooled.",
        "Use `scacsp study`."
    );

    public static readonly FindingDescriptor FewerFolds = FindingDescriptor.Note(
        "fewer-folds",
        "There are too few trials or blocks for ten folds.",
        "Record more."
    );

    public static readonly FindingDescriptor Untested = FindingDescriptor.Note(
        "untested",
        "The accuracy was not tested against chance.",
        "The message says why, and how to get a test."
    );

    public static readonly FindingDescriptor MarkedTrials = FindingDescriptor.Note(
        "marked-trials",
        "Artifact marks come from all trials, without labels. No fold trains on a marked trial, but every trial is "
            + "scored.",
        "Nothing needs doing."
    );
}
