namespace ScaCsp.MLNet;

/// <summary>What the columns of a data view can show.</summary>
internal static class ColumnFindings
{
    public static readonly FindingDescriptor Transposed = FindingDescriptor.Warning(
        "transposed",
        "The trials have more channels than samples, so their axes are probably swapped.",
        "Give trials as channels × samples."
    );

    public static readonly FindingDescriptor UnlabelledRows = FindingDescriptor.Warning(
        "unlabelled-rows",
        "Rows without a label were left out of training.",
        "Label them, or leave them out yourself."
    );

    public static readonly FindingDescriptor UnfilteredColumn = FindingDescriptor.Warning(
        "unfiltered-column",
        "A step reads the raw trials, although a band-pass has filtered them.",
        "Give the step the filtered column as its input."
    );
}
