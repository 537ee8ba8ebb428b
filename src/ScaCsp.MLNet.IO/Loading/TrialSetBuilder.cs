namespace ScaCsp.MLNet.IO;

/// <summary>Gathers trials file after file, so that only one long recording is in memory at a time.</summary>
internal sealed class TrialSetBuilder
{
    private readonly CancellationToken _cancellation;
    private readonly List<Trial> _trials = [];
    private readonly List<Finding> _findings = [];
    private readonly HashSet<string> _files = [];
    private readonly Labeller _labeller;
    private readonly FileClasses? _fileClasses;
    private readonly EventsSources _eventsSources;
    private readonly NoTrials _noTrials = new();

    // Files of one class each, which wait until all their lengths are known and so set the window.
    private readonly List<(Recording Recording, Cue Class, Func<CancellationToken, Recording> Read)> _waiting = [];
    private readonly List<SourceFile> _sources = [];
    private readonly FoundFiles _found;
    private readonly List<PassedFile> _passedOver;
    private readonly bool _hasGivenWindow;
    private RecordingFormatException? _firstFault;
    private TrialOptions _options;
    private TrialLayout? _layout;
    private (string Path, bool IsArchive)? _first;

    public TrialSetBuilder(TrialOptions options, FoundFiles found, CancellationToken cancellation)
    {
        (_found, _passedOver) = (found, [.. found.PassedOver]);
        options.Validate();
        (_options, _cancellation) = (options, cancellation);
        _hasGivenWindow = options.HasWindow || options.Layout is not null;
        _labeller = new Labeller(options, _findings, cancellation);
        _fileClasses = options.ClassFrom is null ? null : new FileClasses(options, found.Paths);
        _eventsSources = new EventsSources(options, cancellation);
        _layout = options.Layout is { } layout ? layout with { Bands = [] } : null;
    }

    /// <summary>Who set the layout, for messages.</summary>
    private string Origin => _options.Layout is null && _first is { } first ? first.Path : "the training data";

    private bool WaitsForLengths => _options is { ClassFrom: not null, Layout: null, HasWindow: false };

    /// <summary>How many more trials the limits allow.</summary>
    private long Room => Math.Min(FileLimits.Events, FileLimits.Values / _layout!.Channels / _layout.RowLength) - _trials.Count;

    public void Add(string path)
    {
        using var file = InputFile.Open(path, _cancellation);
        if (!IsWanted(path, out Cue? whole))
            return;
        // The 2a names go by position, so all its channels must be read.
        IReadOnlyList<string>? channels =
            _options.Dataset == Dataset.BciIV2a ? null
            : _options.Layout is { ChannelNames.Count: > 0 } given ? given.ChannelNames
            : _options.Channels;
        var reading = new ReadOptions
        {
            Channels = channels,
            ChannelsMayBeMissing = true,
            SampleRate = _options.SampleRate,
            FallbackSampleRate =
                _options.Layout is { WindowStart: null } && NpyFile.IsNamed(path) ? null : _options.Layout?.SampleRate,
            LabelColumn = _options.LabelColumn,
        };
        ReadAttempt attempt = ReadAttempt.Of(file, reading with { MayReadOnDemand = !WaitsForLengths });
        if (attempt.Error is RecordingFormatException fault && _found.Candidates.Contains(path))
        {
            _firstFault ??= fault;
            _passedOver.Add(new PassedFile(path, FileGroups.Reason(fault)));
            return;
        }
        if (attempt.Error is { } error)
            throw attempt.Content?.Recording is { } draft ? WithOtherNeeds(error, draft) : error;
        FileContent content = attempt.Content!;
        if (content.Recording is { } recording)
            Add(_eventsSources.Complete(recording, searches: true), whole, token => Recording.Read(path, reading, token));
        else
            Add(path, content.Archive!, whole);
    }

    public void Add(Recording recording)
    {
        if (IsWanted(recording.FilePath, out Cue? whole))
            Add(_eventsSources.Complete(recording, searches: false), whole, _ => recording);
    }

    public TrialSet Build()
    {
        if (_files.Count == 0)
            throw new ArgumentException("No file was given. Give at least one recording or archive of trials.");
        if (_first is null && _firstFault is not null)
            throw _firstFault;
        if (_passedOver.Count > 0)
            _findings.Add(FoundFiles.Report(_passedOver));
        _fileClasses?.CheckAllUsed(_findings);
        _eventsSources.CheckAllUsed();
        if (_waiting.Count > 0)
            _options = WholeFiles.WithWindow(_options, [.. _waiting.Select(file => file.Recording)]);
        foreach (var (recording, whole, read) in _waiting)
            Cut(recording, whole, read);
        if (_fileClasses is null && _labeller.SawEvents)
            _labeller.CheckAllUsed([.. _files]);
        if (_trials.Count == 0)
            throw _noTrials.Error(_options, _labeller);

        ClassSpellings.Unify(_trials, _options, _findings);
        bool isArchive = _first!.Value.IsArchive;
        var trials = new TrialSet(_layout!, [.. _trials], Finding.Merge(_findings), isArchive)
        {
            Files = _sources,
            HasGivenWindow = _hasGivenWindow,
            Choice = _options,
        };
        return CheckList.Complete(
            trials,
            filesAreBlocks: _fileClasses is not null || !isArchive,
            isForTraining: _options is { Layout: null, KeepUnlabelled: false }
        );
    }

    /// <summary>A file that lacks its rate may lack its classes too, and one message should say both.</summary>
    private Exception WithOtherNeeds(Exception error, Recording draft)
    {
        if (
            _options is not { ClassFrom: null, EventsFiles: null or [] }
            || draft.WithSideFiles(null, _cancellation).Events.Count > 0
        )
            return error;
        var needs = new NoTrials();
        foreach (string path in _found.Paths)
            needs.HasNoCue(path, draft);
        return Errors.Argument($"{Notice.Of(error)} Also, {needs.NoEvents(_options)}").As(ReadProblem.NeedsRate);
    }

    private void NoteLongBlocks(Recording recording, List<Cue> cues)
    {
        double end = _layout!.WindowStart!.Value + _layout.WindowSamples / _layout.SampleRate!.Value;
        if (
            _options.Layout is null
            && cues.Count > 0
            && cues.TrueForAll(cue => recording.Events[cue.Index] is { Role: EventRole.Cue } item && item.Duration >= 4 * end)
        )
            _findings.Add(
                TrialFindings.LongBlocks.Create(
                    $"Each cue lasts for many windows, but gives one. To cut them all, add "
                        + $"{Setting.Of(nameof(TrialOptions.Blocks))}."
                )
            );
    }

    private bool IsWanted(string path, out Cue? whole)
    {
        _files.Add(path);
        whole = _fileClasses?.Of(path);
        return _fileClasses is null || whole is not null;
    }

    private void Add(Recording recording, Cue? whole, Func<CancellationToken, Recording> read)
    {
        Admit(recording.FilePath, isArchive: false);
        if (whole is { } label && WaitsForLengths)
            _waiting.Add((recording, label, read));
        else
            Cut(recording, whole, read);
    }

    private void Cut(Recording recording, Cue? whole, Func<CancellationToken, Recording> read)
    {
        _findings.AddRange((whole is null ? recording : recording.WithoutCodesHint()).Findings);
        (_layout, int[] channels) = RecordingLayout.Fit(recording, _layout, Origin, _options, _findings);
        var signals = ChosenSignals.Of(recording, channels, _options.Resample);
        List<Cue> cues;
        if (whole is { } label)
        {
            recording = new Recording(recording) { Events = WholeFiles.Events(recording, label.Event) };
            cues = Each(label, recording.Events.Count);
        }
        else
        {
            if (_options.Blocks)
                recording = new Recording(recording)
                {
                    Events =
                    [
                        .. recording.Events.Select(item =>
                            item is { Role: EventRole.Cue, Duration: > 0 } ? item with { Role = EventRole.Block } : item
                        ),
                    ],
                };
            cues = _labeller.Label(recording);
            NoteLongBlocks(recording, cues);
        }
        var (events, resample) = (recording.Events, _options.Resample);
        cues = Efforts.Measure(cues, events, _options.Dataset);
        var source = new SourceFile(recording.FilePath)
        {
            StartTime = recording.StartTime,
            Seconds = recording.Samples / recording.SampleRate,
            HasOneClass = whole is not null,
            HasBlocks = cues.Exists(cue => events[cue.Index].Role == EventRole.Block),
            Cues =
            [
                .. cues.Where(cue => cue.Label is not null)
                    .Select(cue => new RunCue(events[cue.Index].Onset, cue.Effort, cue.Label!)),
            ],
            Read = token =>
            {
                var again = new Recording(read(token)) { Events = events };
                return (again, ChosenSignals.Of(again, channels, resample));
            },
        };
        _sources.Add(source);
        _options.OnSource?.Invoke(source);
        if (cues.Count == 0)
        {
            _findings.Add(TrialFindings.FileSkipped.At(recording.FilePath, "it has no event to cut a trial at."));
            _noTrials.HasNoCue(recording.FilePath, recording);
        }
        // A model's window is the shortest of its own files, which a new file may not quite reach.
        bool isPadded = whole is not null && _options.Layout is not null && cues.Count == 1;
        var cutter = new TrialCutter(recording, signals, _layout, _cancellation)
        {
            Slack = isPadded ? (int)(WholeFiles.Slack * _layout.WindowSamples) : 0,
        };
        _trials.AddRange(cutter.Cut(source, cues, Room));
        _findings.AddRange(cutter.Skipped.Findings);
        if (_trials.Count == 0)
            _noTrials.Cause ??= cutter.Skipped.Explain(isWindowFixed: _options.Layout is not null);
    }

    private void Add(string path, TrialArchive archive, Cue? whole)
    {
        Admit(path, isArchive: true);
        if (archive.IsRaw && whole is null && _options is { KeepUnlabelled: false, LabelFiles: null or [] })
        {
            _findings.Add(TrialFindings.FileSkipped.At(path, "it has no label."));
            _noTrials.HasNoCue(path, recording: null);
            return;
        }
        var trials = new ArchiveTrials(path, archive, _layout, Origin, _options, _findings);
        _layout = trials.Layout;
        List<Cue> cues = whole is { } label ? Each(label, archive.Count) : _labeller.Label(path, trials.Labels);
        _sources.Add(new SourceFile(path) { HasOneClass = whole is not null });
        _trials.AddRange(cues.Count <= Room ? trials.Read(_sources[^1], cues, _cancellation) : throw TrialCutter.TooMany(path));
    }

    private static List<Cue> Each(Cue label, int count) =>
        [.. Enumerable.Range(0, count).Select(index => label with { Index = index })];

    private void Admit(string path, bool isArchive)
    {
        _first ??= (path, isArchive);
        if (_first.Value.IsArchive != isArchive)
        {
            throw new ArgumentException(
                $"{path} cannot be used together with {_first.Value.Path}: an archive of trials is already cut "
                    + "and filtered, and a recording is not. Use files of one kind."
            );
        }
    }
}
