namespace ScaCsp.MLNet.IO;

/// <summary>What reading one file can find.</summary>
internal static class ReadFindings
{
    public static readonly FindingDescriptor CutOff = FindingDescriptor.Warning(
        "cut-off",
        "The file ends early or is damaged, and what is whole was read.",
        "Check that the recording was stopped and copied properly."
    );

    public static readonly FindingDescriptor OddHeader = FindingDescriptor.Warning(
        "odd-header",
        "A header breaks the rules of its format or contradicts the data, and was read as the message says.",
        "Check the result with `scacsp inspect`."
    );

    public static readonly FindingDescriptor SideFile = FindingDescriptor.Warning(
        "side-file",
        "A file that belongs with the recording is missing, empty, unusable or has another name.",
        "Keep the files of a recording together, under their own names."
    );

    public static readonly FindingDescriptor MissingValues = FindingDescriptor.Warning(
        "missing-values",
        "Some samples are NaN or infinite.",
        "Trials that hold them cannot be used. If one channel has them all, leave it out with `--channels`."
    );

    public static readonly FindingDescriptor Rate = FindingDescriptor.Warning(
        "rate",
        "The sample rate was assumed, or differs from what the file or its time stamps say.",
        "Give the true rate with `--rate`."
    );

    public static readonly FindingDescriptor EventsSkipped = FindingDescriptor.Warning(
        "events-skipped",
        "Some events have no usable time, or lie outside the signal.",
        "Check that the events belong to this recording and use its clock."
    );

    public static readonly FindingDescriptor EventTimes = FindingDescriptor.Warning(
        "event-times",
        "The times of the events rest on an assumption.",
        "Check a few cues with `scacsp inspect`, and move `--window` if they are off."
    );

    public static readonly FindingDescriptor EventSource = FindingDescriptor.Warning(
        "event-source",
        "The events could come from several places, or not from the one that was named.",
        "Name the right one with `--label-column`."
    );

    public static readonly FindingDescriptor CodesWithoutEvents = FindingDescriptor.Warning(
        "codes-without-events",
        "The recording has no events, but a channel holds codes.",
        "If they are the cues, name the channel with `--label-column`."
    );

    public static readonly FindingDescriptor LabelChannel = FindingDescriptor.Warning(
        "label-channel",
        "A channel only follows the events. A classifier would read the answer from it, so it is left out.",
        "Do not name it in `--channels`."
    );

    public static readonly FindingDescriptor Layout = FindingDescriptor.Warning(
        "layout",
        "The file does not say how its signals are laid out, so the likeliest layout was taken.",
        "Check the channels with `scacsp inspect`, and choose them with `--channels`."
    );

    public static readonly FindingDescriptor Encoding = FindingDescriptor.Warning(
        "encoding",
        "The text is not UTF-8, and was read as Windows-1252.",
        "If names look wrong, save the file as UTF-8."
    );

    public static readonly FindingDescriptor BadChannels = FindingDescriptor.Warning(
        "bad-channels",
        "The recording marks some channels as bad.",
        "They are used only if `--channels` or a model names them."
    );

    public static readonly FindingDescriptor BadSpans = FindingDescriptor.Warning(
        "bad-spans",
        "The recording marks some stretches as bad. Trials are cut there all the same.",
        "To train without loud trials, use `--drop-artifacts`."
    );

    public static readonly FindingDescriptor Unfiltered = FindingDescriptor.Warning(
        "unfiltered",
        "The trials get no band-pass, which raw EEG needs.",
        "Give `--band`, and `--rate` if the file has none."
    );
}
