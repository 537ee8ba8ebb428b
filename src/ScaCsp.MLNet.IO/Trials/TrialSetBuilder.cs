namespace ScaCsp.MLNet.IO;

/// <summary>Gathers trials file after file, so that only one recording is in memory at a time.</summary>
internal sealed class TrialSetBuilder
{
    private readonly TrialOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly List<Trial> _trials = [];
    private readonly List<Notice> _warnings = [];
    private readonly HashSet<string> _files = [];
    private readonly Labeller _labeller;
    private TrialLayout? _layout;
    private (string Path, bool IsArchive)? _first;

    public TrialSetBuilder(TrialOptions options, CancellationToken cancellation)
    {
        options.Validate();
        (_options, _cancellation) = (options, cancellation);
        _labeller = new Labeller(options, _warnings, cancellation);
        _layout = options.Layout is { } layout ? layout with { Bands = [] } : null;
    }

    /// <summary>Who set the layout, for messages.</summary>
    private string Origin => _options.Layout is null && _first is { } first ? first.Path : "the training data";

    /// <summary>How many more trials the limits allow.</summary>
    private long Room =>
        Math.Min(
            FileLimits.Events,
            FileLimits.Values / _layout!.Channels / (_layout.IsCovariance ? _layout.Channels : _layout.Samples)
        ) - _trials.Count;

    public static ArgumentException TooMany(string path) =>
        new(
            $"{path}: the trials would pass the limit of {FileLimits.Events} "
                + $"trials or {FileLimits.Values} values. Choose fewer events, channels or files, or a shorter window or margin."
        );

    public void Add(string path)
    {
        using var file = InputFile.Open(path, _cancellation);
        if (FormatDetector.IsTrialArchive(file))
        {
            AddArchive(file);
            return;
        }
        // The 2a names go by position, so all its channels must be read.
        IReadOnlyList<string>? channels =
            _options.Dataset == Dataset.BciIV2a ? null
            : _options.Layout is { ChannelNames.Count: > 0 } given ? given.ChannelNames
            : _options.Channels;
        Add(
            FormatDetector.ReadRecording(
                file,
                new ReadOptions
                {
                    Channels = channels,
                    ChannelsMayBeMissing = true,
                    SampleRate = _options.SampleRate,
                    FallbackSampleRate = _options.Layout?.SampleRate,
                    LabelColumn = _options.LabelColumn,
                }
            )
        );
    }

    public void Add(Recording recording)
    {
        Admit(recording.FilePath, isArchive: false);
        _warnings.AddRange(recording.Notices);
        (_layout, int[] channels) = RecordingLayout.Fit(recording, _layout, Origin, _options, _warnings);
        if (_options is { Layout: null, Channels: null } && _files.Count > 1)
            WarnOfExtraEeg(recording, channels);
        List<Cue> cues = _labeller.Label(recording);
        if (cues.Count == 0)
            _warnings.Add($"{recording.FilePath}: it has no event to cut a trial at.");
        var cutter = new TrialCutter(recording, channels, _layout, _cancellation);
        _trials.AddRange(cutter.Cut(cues, Room));
        _warnings.AddRange(cutter.Warnings);
    }

    public TrialSet Build()
    {
        if (_first is not { } first)
            throw new ArgumentException("No file was given. Give at least one recording or .npz archive.");
        _labeller.CheckAllUsed();
        if (_trials.Count == 0)
        {
            throw Errors.Argument(
                $"There are no trials. {string.Join(" ", _warnings.TakeLast(4))} {_labeller.EventsSeen} "
                    + $"Check {Setting.Of("Events", words: "the event names")} and {Setting.Of("WindowEnd", words: "the window")}."
            );
        }
        return new TrialSet(_layout!, [.. _trials], [.. _warnings], first.IsArchive);
    }

    private void AddArchive(InputFile file)
    {
        Admit(file.Path, isArchive: true);
        var archive = new ArchiveTrials(file.Path, NpzArchive.Read(file), _layout, Origin, _options);
        _layout = archive.Layout;
        List<Cue> cues = _labeller.Label(file.Path, archive.Labels);
        _trials.AddRange(cues.Count <= Room ? archive.Read(cues, _warnings, _cancellation) : throw TooMany(file.Path));
    }

    private void Admit(string path, bool isArchive)
    {
        _first ??= (path, isArchive);
        if (_first.Value.IsArchive != isArchive)
        {
            throw new ArgumentException(
                $"{path} cannot be used together with {_first.Value.Path}: an .npz is already cut "
                    + "and filtered, and a recording is not. Use files of one kind."
            );
        }
        if (!_files.Add(Path.GetFullPath(path)))
            _warnings.Add($"{path}: the file is given more than once, so its trials are too.");
    }

    private void WarnOfExtraEeg(Recording recording, int[] used)
    {
        string[] extra =
        [
            .. Enumerable
                .Range(0, recording.Channels.Count)
                .Except(used)
                .Select(index => recording.Channels[index])
                .Where(channel => channel.Kind == ChannelKind.Eeg)
                .Select(channel => channel.Name),
        ];
        if (extra.Length > 0)
            _warnings.Add($"{recording.FilePath}: left out {Wording.List(extra)} (not used from {Origin}).");
    }
}
