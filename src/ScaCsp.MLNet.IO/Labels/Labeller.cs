namespace ScaCsp.MLNet.IO;

/// <summary>Gives events their classes, file after file, and at the end checks that every name the user gave was used.</summary>
internal sealed class Labeller(TrialOptions options, List<Finding> findings, CancellationToken cancellation)
{
    private const string FromLabelFile = "?";

    private readonly IReadOnlyList<string> _labelFiles = options.LabelFiles ?? [];
    private readonly HashSet<string> _matchedNames = [];
    private readonly HashSet<string> _matchedClasses = [];
    private readonly SortedSet<string> _events = new(StringComparer.Ordinal);
    private readonly SortedSet<string> _classes = new(StringComparer.Ordinal);
    private int _usedLabelFiles;

    public bool SawEvents => _events.Count > 0;

    /// <summary>The event labels that the files have, for a message.</summary>
    public string EventsSeen => $"The events are {Wording.List(_events.Select(label => Wording.Quote(label)))}.";

    public List<Cue> Label(Recording recording)
    {
        var map = options.Events ?? KnownDatasets.Events(options.Dataset, recording.FilePath);
        bool namesNothing = map is null && options.Classes is null && _labelFiles.Count == 0;
        return Label(recording.FilePath, recording.Events, map, KnownDatasets.UnknownCue, options.KeepUnlabelled && namesNothing);
    }

    /// <summary>Labels the trials of an archive; an empty label is not known.</summary>
    public List<Cue> Label(string path, IEnumerable<string> labels) =>
        Label(path, [.. labels.Select(label => new RecordingEvent(0, 0, label))], options.Events, "", dropLabels: false);

    public void CheckAllUsed()
    {
        // With trials to predict, the names of the training events need not occur.
        bool isPredicting = options.KeepUnlabelled && _classes.Count == 0 && _events.Overlaps([KnownDatasets.UnknownCue, ""]);
        if (!isPredicting && options.Events?.Keys.FirstOrDefault(name => !_matchedNames.Contains(name)) is { } unmatched)
            throw Errors.Argument($"No event is named {Wording.Quote(unmatched)}. {EventsSeen}");
        if (_classes.Count > 0 && options.Classes?.FirstOrDefault(name => !_matchedClasses.Contains(name)) is { } absent)
        {
            throw new ArgumentException(
                $"No trial has the class {Wording.Quote(absent)}. "
                    + $"The classes are {Wording.List(_classes.Select(name => Wording.Quote(name)))}."
            );
        }
        if (_usedLabelFiles == 0 && _labelFiles.Count > 0)
            findings.Add(
                TrialFindings.LabelFileUnused.Create(
                    $"No label file was used, because no file has unknown cues (code 783, or the class {FromLabelFile})."
                )
            );
        else if (_usedLabelFiles < _labelFiles.Count)
        {
            throw new ArgumentException(
                $"There are {_labelFiles.Count} label files for {Wording.Count(_usedLabelFiles, "file")} with unknown cues. "
                    + "Give one for each of those, in order, and none for files whose cues have their own classes."
            );
        }
    }

    private List<Cue> Label(
        string path,
        IReadOnlyList<RecordingEvent> events,
        IReadOnlyDictionary<string, string>? map,
        string unknown,
        bool dropLabels
    )
    {
        _events.UnionWith(events.Select(item => item.Label));
        var names = new EventNames(path, events);
        Dictionary<string, string>? classes = map is null ? null : Resolve(path, names, map);
        var cues = new List<Cue>();
        foreach (var (index, item) in events.Index())
        {
            string? label = classes?.GetValueOrDefault(item.Label)
                ?? (
                    item.Label == unknown ? FromLabelFile
                    : classes is null && item.Role is EventRole.Cue or EventRole.Block ? item.Label
                    : null
                );
            if (label is not null)
                cues.Add(new Cue(index, item.Label, label == FromLabelFile || dropLabels ? null : label));
        }
        if (cues.Exists(cue => cue.Label is null))
            cues = LabelUnknown(path, events, cues, map, isArchive: unknown.Length == 0);
        return KeepClasses(path, cues, events);
    }

    private Dictionary<string, string> Resolve(string path, EventNames names, IReadOnlyDictionary<string, string> map)
    {
        var classes = new Dictionary<string, string>();
        foreach (var (name, label) in map)
        {
            if (names.Find(name) is not { } found)
                continue;
            _matchedNames.Add(name);
            if (!classes.TryAdd(found, label) && classes[found] != label)
                throw new ArgumentException(
                    $"{path}: the event {Wording.Quote(found)} is both {classes[found]} and {label}. Keep one."
                );
        }
        // A stray LEFT among left goes with it, unless it was named itself.
        var spellings = classes.DistinctBy(pair => Spelling.Key(pair.Key)).ToDictionary(pair => Spelling.Key(pair.Key));
        foreach (string label in _events.Where(label => spellings.ContainsKey(Spelling.Key(label))))
            classes.TryAdd(label, spellings[Spelling.Key(label)].Value);
        return classes;
    }

    private List<Cue> LabelUnknown(
        string path,
        IReadOnlyList<RecordingEvent> events,
        List<Cue> cues,
        IReadOnlyDictionary<string, string>? map,
        bool isArchive
    )
    {
        int unknown = cues.Count(cue => cue.Label is null);
        if (_usedLabelFiles < _labelFiles.Count)
        {
            string labelFile = _labelFiles[_usedLabelFiles++];
            var labels = new Queue<string>(LabelEntries.Read(labelFile, path, events, unknown, cancellation));
            return
            [
                .. cues.Select(cue =>
                        cue.Label is null ? cue with { Label = ClassOf(labelFile, labels.Dequeue(), cue, map) } : cue
                    )
                    .Where(cue => cue.Label is not null),
            ];
        }
        if (options.KeepUnlabelled)
            return cues;
        if (unknown == cues.Count || (!isArchive && options.Events is null))
        {
            string code = cues.First(cue => cue.Label is null).Event;
            var labels = Setting.With(nameof(TrialOptions.LabelFiles));
            throw isArchive
                ? Errors.Argument(
                    $"{path}: it has no labels. Save them with numpy.savez(path, X=trials, y=labels), "
                        + $"or give a label file{labels}. If it holds one class, take that from its folder or name"
                        + $"{Setting.With(nameof(TrialOptions.ClassFrom))}."
                )
                : Errors.Argument(
                    $"{path}: the class of {Wording.Count(unknown, "cue")} ({code}) is not in the file. "
                        + $"Give its label file{labels}: MATLAB with classlabel, or text with a label on each line."
                );
        }
        findings.Add(TrialFindings.TrialsSkipped.At(path, $"skipped {Wording.Count(unknown, "trial")} of unknown class."));
        return cues.FindAll(cue => cue.Label is not null);
    }

    /// <summary>A label file's entry as a class; null for one of GDF's classes that was not asked for.</summary>
    private string? ClassOf(string labelFile, string entry, Cue cue, IReadOnlyDictionary<string, string>? map)
    {
        // Class 1 is the cue 769, so that a label file and a training file name their classes alike.
        string? code =
            cue.Event == KnownDatasets.UnknownCue && entry is ['1' or '2' or '3' or '4']
                ? TextDecoding.Label(768 + entry[0] - '0')
                : null;
        if (map is null)
            return code ?? entry;
        foreach (var (name, label) in map.Where(pair => pair.Value != FromLabelFile))
        {
            if (name == code || name == entry || EventNames.Loose(label) == EventNames.Loose(entry))
            {
                _matchedNames.Add(name);
                return label;
            }
        }
        if (!map.Keys.Any(KnownDatasets.GdfCues.ContainsKey))
            return entry;
        return code is not null || KnownDatasets.GdfCues.Any(pair => pair.Key == entry || pair.Value == entry)
            ? null
            : throw new RecordingFormatException(
                labelFile,
                $"the label {Wording.Quote(entry)} is not a class. Number the classes from 1 to 4."
            );
    }

    private List<Cue> KeepClasses(string path, List<Cue> cues, IReadOnlyList<RecordingEvent> events)
    {
        Cue[] labelled = [.. cues.Where(cue => cue.Label is not null)];
        _classes.UnionWith(labelled.Select(cue => cue.Label!));
        if (options.Classes is null)
            return cues;
        var names = new EventNames(
            path,
            labelled.Select(cue => cue.Label == cue.Event ? events[cue.Index] : new(0, 0, cue.Label!))
        );
        _matchedClasses.UnionWith(options.Classes.Where(name => names.Find(name) is not null));
        HashSet<string> kept = [.. options.Classes.Select(names.Find).OfType<string>().Select(Spelling.Key)];
        return cues.FindAll(cue => cue.Label is null || kept.Contains(Spelling.Key(cue.Label)));
    }
}
