namespace ScaCsp.MLNet.IO;

/// <summary>What finding files, labelling their events and cutting trials can find.</summary>
internal static class TrialFindings
{
    public static readonly FindingDescriptor FileSkipped = FindingDescriptor.Warning(
        "file-skipped",
        "A file gave no trial.",
        "Check that it has the cues or the class that the other files have."
    );

    public static readonly FindingDescriptor TrialsSkipped = FindingDescriptor.Warning(
        "trials-skipped",
        "Some cues gave no trial, as when the window spans a gap or the class is unknown.",
        "If they are many, choose a shorter `--window`, or give the missing labels."
    );

    public static readonly FindingDescriptor ChannelsLeftOut = FindingDescriptor.Warning(
        "channels-left-out",
        "Some channels are not used.",
        "To choose others, use `--channels`."
    );

    public static readonly FindingDescriptor WindowAssumed = FindingDescriptor.Warning(
        "window-assumed",
        "The data does not say when its trials start, so the window rests on an assumption.",
        "Save `tmin` with cut trials."
    );

    public static readonly FindingDescriptor WholeEffort = FindingDescriptor.Note(
        "whole-effort",
        "No window was given, so a method that takes the whole effort got a longer one than the others.",
        "To give all methods one window, use `--window`."
    );

    public static readonly FindingDescriptor Spellings = FindingDescriptor.Warning(
        "spellings",
        "Labels that differ only in case or Unicode form were taken as one class.",
        "To keep them apart, name each in `--classes`."
    );

    public static readonly FindingDescriptor LabelFileUnused = FindingDescriptor.Warning(
        "label-file-unused",
        "No label file was used, because no cue lacks its class.",
        "Leave `--labels` out, or map the unknown cues to the class `?`."
    );

    public static readonly FindingDescriptor LabelFileSpare = FindingDescriptor.Note(
        "label-file-spare",
        "One of the label files was not needed.",
        "Nothing needs doing."
    );

    public static readonly FindingDescriptor EventsChosen = FindingDescriptor.Note(
        "events-chosen",
        "No events were named, so they were chosen for you.",
        "To choose others, use `--events` or `--dataset`."
    );

    public static readonly FindingDescriptor Housekeeping = FindingDescriptor.Note(
        "housekeeping",
        "Some events look like the steps of a run and not like its cues, so they are no classes.",
        "To choose the events yourself, use `--events`."
    );

    public static readonly FindingDescriptor PassedOver = FindingDescriptor.Warning(
        "passed-over",
        "Some files in a folder are no recordings, are broken, or are laid out unlike the rest.",
        "To use one of them, or to see its error, name it by itself."
    );

    public static readonly FindingDescriptor LongBlocks = FindingDescriptor.Note(
        "long-blocks",
        "The cues last far longer than the window, so most of the signal is not used.",
        "To cut as many windows as fit into each, use `--blocks`."
    );

    public static readonly FindingDescriptor ClassAbsent = FindingDescriptor.Warning(
        "class-absent",
        "New files have no trial of one of the classes.",
        "Check that they use the same event codes."
    );

    public static readonly FindingDescriptor PriorAlone = FindingDescriptor.Note(
        "prior-alone",
        "No trial has a label, so the model rests on its prior or on anatomy, centred on these trials.",
        "Record labelled trials to check it and to improve it."
    );
}
