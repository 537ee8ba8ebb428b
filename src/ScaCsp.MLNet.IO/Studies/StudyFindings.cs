namespace ScaCsp.MLNet.IO;

/// <summary>What a study of many people can find.</summary>
internal static class StudyFindings
{
    public static readonly FindingDescriptor People = FindingDescriptor.Note(
        "people",
        "The message says how the files were sorted into people.",
        "If that is wrong, give each person a folder."
    );

    public static readonly FindingDescriptor NoPerson = FindingDescriptor.Warning(
        "no-person",
        "Some files belong to no person, and were left out.",
        "Move them into the folder of their person."
    );

    public static readonly FindingDescriptor DaysPooled = FindingDescriptor.Note(
        "days-pooled",
        "Each person's days are pooled, which is easier than a new day.",
        "Use `--protocol days`."
    );

    public static readonly FindingDescriptor NotScored = FindingDescriptor.Warning(
        "not-scored",
        "Some people or methods gave no score, so the means leave people out.",
        "The message gives the reason for each."
    );
}
