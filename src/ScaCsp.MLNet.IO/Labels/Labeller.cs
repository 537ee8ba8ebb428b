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
        IReadOnlyList<RecordingEvent> events = recording.Events;
        if (namesNothing && Housekeeping.Of(events) is [_, ..] steps)
        {
            events = [.. events.Select(item => steps.Contains(item.Label) ? item with { Role = EventRole.Note } : item)];
            string names = Wording.List(steps.Order(StringComparer.Ordinal).Select(label => Wording.Quote(label)));
            findings.Add(
                TrialFindings.Housekeeping.At(recording.FilePath, $"left out {names}, as steps of the run and not its cues.")
            );
        }
        return Label(recording.FilePath, events, map, KnownDatasets.UnknownCue, options.KeepUnlabelled && namesNothing);
    }

    /// <summary>Labels the trials of an archive; an empty label is not known.</summary>
    public List<Cue> Label(string path, IEnumerable<string> labels) =>
        Label(path, [.. labels.Select(label => new RecordingEvent(0, 0, label))], options.Events, "", dropLabels: false);

    public void CheckAllUsed(string[] files)
    {
        // With trials to predict, the names of the training events need not occur.
        bool isPredicting = options.KeepUnlabelled && _classes.Count == 0 && _events.Overlaps([KnownDatasets.UnknownCue, ""]);
        string[] events = isPredicting ? [] : [.. options.Events?.Keys.Except(_matchedNames) ?? []],
            classes = _classes.Count == 0 ? [] : [.. options.Classes?.Except(_matchedClasses) ?? []];
        if (events is [var unmatched, ..] && !(options.MayLackClasses && _matchedNames.Count > 0))
            throw Errors.Argument($"No event is named {Wording.Quote(unmatched)}. {EventsSeen}");
        if (classes is [var absent, ..] && !(options.MayLackClasses && _matchedClasses.Count > 0))
        {
            throw new ArgumentException(
                $"No trial has the class {Wording.Quote(absent)}. "
                    + $"The classes are {Wording.List(_classes.Select(name => Wording.Quote(name)))}."
            );
        }
        if (events.Union(classes).ToArray() is [_, ..] lacking)
            findings.Add(
                TrialFindings.ClassAbsent.Create($"{PlainText.List(files)}: found no trial of {PlainText.List(lacking)}.")
            );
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
        Dictionary<EventKind, string>? classes = map is null ? null : Resolve(path, names, map);
        var cues = new List<Cue>();
        foreach (var (index, item) in events.Index())
        {
            string? label =
                classes?.GetValueOrDefault(EventKind.Of(item))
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

    private Dictionary<EventKind, string> Resolve(string path, EventNames names, IReadOnlyDictionary<string, string> map)
    {
        var classes = new Dictionary<EventKind, string>();
        // A whole name outranks a part of one.
        foreach (Func<string, EventKind[]> find in (Func<string, EventKind[]>[])[names.Find, names.WithPart])
        {
            EventKind[] taken = [.. classes.Keys];
            foreach (var (name, label) in map)
            {
                foreach (EventKind kind in find(name).Except(taken))
                {
                    _matchedNames.Add(name);
                    if (!classes.TryAdd(kind, label) && classes[kind] != label)
                        throw new ArgumentException(
                            $"{path}: the event {Wording.Quote(kind.Label)} is both {classes[kind]} and {label}. Keep one."
                        );
                }
            }
        }
        // A stray LEFT among left goes with it, unless it was named itself.
        foreach (var (named, label) in classes.ToArray())
        {
            foreach (
                EventKind kind in names.Kinds.Where(kind =>
                    kind.Label != named.Label && Spelling.Key(kind.Label) == Spelling.Key(named.Label)
                )
            )
                classes.TryAdd(kind, label);
        }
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
        RecordingEvent EventOf(Cue cue) => cue.Label == cue.Event ? events[cue.Index] : new(0, 0, cue.Label!);
        var names = new EventNames(path, labelled.Select(EventOf));
        _matchedClasses.UnionWith(options.Classes.Where(name => names.Find(name).Length + names.WithPart(name).Length > 0));
        HashSet<(string, string)> kept = [.. options.Classes.SelectMany(names.Find).Select(Key)];
        var byPart = options
            .Classes.SelectMany(name => names.WithPart(name).Select(kind => (kind, name)))
            .ToLookup(pair => pair.kind, pair => pair.name);
        Cue? Keep(Cue cue) =>
            cue.Label is null || kept.Contains(Key(EventKind.Of(EventOf(cue))))
                ? cue
                : byPart[EventKind.Of(EventOf(cue))].ToArray() switch
                {
                    [] => null,
                    [var name] => cue with { Label = name },
                    var several => throw new ArgumentException(
                        $"{path}: the event {Wording.Quote(cue.Event)} is both {several[0]} and {several[1]}. Keep one."
                    ),
                };
        return [.. cues.Select(Keep).OfType<Cue>()];

        static (string, string) Key(EventKind kind) => (Spelling.Key(kind.Label), Spelling.Key(kind.Alias));
    }
}
