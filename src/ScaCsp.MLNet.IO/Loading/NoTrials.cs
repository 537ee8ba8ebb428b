namespace ScaCsp.MLNet.IO;

/// <summary>Collects why files gave no trial, and words that as one cause and the next step.</summary>
internal sealed class NoTrials
{
    private readonly List<string> _withoutCues = [];
    private Notice? _codes;
    private bool _mayHaveLabelColumn;
    private bool _mayHaveEventsFile;

    /// <summary>Why the windows of the first file with cues were all skipped.</summary>
    public Notice? Cause { get; set; }

    public void HasNoCue(string path, Recording? recording)
    {
        _withoutCues.Add(path);
        _codes ??= (
            recording?.CodesHint ?? recording?.Findings.FirstOrDefault(finding => finding.Descriptor == ReadFindings.EventTimes)
        )?.Notice;
        _mayHaveEventsFile |= recording is not null;
        _mayHaveLabelColumn |=
            recording is not null
            && (FolderEntries.IsText(path) || recording.Channels.Any(channel => channel.Kind == ChannelKind.Other));
    }

    public ArgumentException Error(TrialOptions options, Labeller labeller)
    {
        Notice reason =
            Cause
            ?? (
                options.ClassFrom is not null ? (Notice)$"no file has one of the classes to keep{Setting.Hint("Classes")}."
                : labeller.SawEvents
                    ? (Notice)$"no event was chosen. Name the cues{Setting.With("Events")}. {labeller.EventsSeen}"
                : NoEvents(options)
            );
        return Errors.Argument($"There are no trials: {reason}");
    }

    public Notice NoEvents(TrialOptions options)
    {
        string cause = _withoutCues is [var only] ? $"{only} has no events." : "the files have no events.";
        if (FileNames.Suggestion(_withoutCues) is { } suggestion)
            return $"{cause} {suggestion}";
        if (_codes is not null)
            return _codes;
        var steps = new List<Notice>();
        if (_mayHaveLabelColumn)
            steps.Add($"If a column or channel holds them, name it{Setting.With(nameof(TrialOptions.LabelColumn))}.");
        if (_mayHaveEventsFile)
            steps.Add($"If they are in a file of their own, give it{Setting.With(nameof(TrialOptions.EventsFiles))}.");
        if (options.KeepUnlabelled)
            steps.Add($"To score each file from start to end, add {FileNames.Source(ClassSource.Name)}.");
        else
            steps.Add($"If each file holds one class, give a folder for each class and {FileNames.Source(ClassSource.Folder)}.");
        return steps.Aggregate((Notice)cause, (all, step) => $"{all} {step}");
    }
}
