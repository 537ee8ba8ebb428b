namespace ScaCsp.MLNet.IO;

/// <summary>Which events become trials, and how they are cut.</summary>
public sealed record TrialOptions
{
    /// <summary>
    /// The class of each event label to use. Case and spaces do not matter, and the BrainVision marker "Stimulus/S  1" is
    /// also "S1" or "1". The class "?" takes its labels from a label file. Without this or a <see cref="Dataset"/>,
    /// each distinct event label is a class.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Events { get; init; }

    /// <summary>The data set that the files come from. <see cref="Events"/>, if given, replaces its event codes.</summary>
    public Dataset Dataset { get; init; }

    /// <summary>
    /// MATLAB or text files with the classes of unknown cues (code 783, or the class "?"): one for each file that has such
    /// cues, in order. Files whose cues have their own classes take none.
    /// </summary>
    public IReadOnlyList<string>? LabelFiles { get; init; }

    /// <summary>
    /// Takes each file's class from its folder or its name, in place of its events. A file of up to 9 s is one trial, whole
    /// unless a window is set. A longer one gives as many windows as fit, which share one <see cref="Trial.Group"/>.
    /// </summary>
    public ClassSource? ClassFrom { get; init; }

    /// <summary>
    /// Tables of onsets and labels that replace the recordings' own events: one for each recording, in order. Without them,
    /// a BIDS events.tsv is used, and a recording without events takes those of a file such as run1_events.csv beside it.
    /// </summary>
    public IReadOnlyList<string>? EventsFiles { get; init; }

    /// <summary>The classes to keep. By default, all.</summary>
    public IReadOnlyList<string>? Classes { get; init; }

    /// <summary>
    /// The channels to use, in this order: names, or numbers from 1 and ranges such as "2-17", which count the file's signals
    /// or columns. By default, the EEG channels of the first file.
    /// </summary>
    public IReadOnlyList<string>? Channels { get; init; }

    /// <summary>
    /// What to cut at each event. If it is null, recordings are cut from 0.5 to 2.5 s, and short files of one class and trials
    /// that come already cut are taken whole.
    /// </summary>
    public TrialWindow? Window { get; init; }

    /// <summary>The start of the <see cref="Window"/>, or 0.5 if there is none. Setting it sets a window.</summary>
    public double WindowStart
    {
        get => (Window ?? TrialWindow.Default).Start;
        init => Window = new(value, WindowEnd);
    }

    /// <summary>The end of the <see cref="Window"/>, or 2.5 if there is none. Setting it sets a window.</summary>
    public double WindowEnd
    {
        get => (Window ?? TrialWindow.Default).End;
        init => Window = new(WindowStart, value);
    }

    /// <summary>
    /// Seconds on both sides of the window in which a band-pass settles, and which it then crops. The default is 2.
    /// For trials that came already cut, the margins are whatever lies outside the window, unless this is 0.
    /// </summary>
    public double Margin { get; init; } = 2;

    /// <summary>The sample rate of text tables and NumPy files, in hertz. Other formats state their own.</summary>
    public double? SampleRate { get; init; }

    /// <summary>The rate to bring every file to, in hertz, through a low-pass at 40 to 50% of the lower rate.</summary>
    public double? Resample { get; init; }

    /// <inheritdoc cref="ReadOptions.LabelColumn"/>
    public string? LabelColumn { get; init; }

    /// <summary>
    /// Whether to keep trials whose class is not known, for prediction: unknown cues without a label file, an .npz without
    /// labels and, when nothing names the events or classes, all events.
    /// </summary>
    public bool KeepUnlabelled { get; init; }

    /// <summary>Whether an event with a duration gives as many windows as fit into it, and not just one.</summary>
    public bool Blocks { get; init; }

    /// <summary>
    /// The layout of a model's input or of training trials. It replaces the channels, window and margin given here,
    /// and files whose rate is more than 0.1% off are refused, unless they are resampled.
    /// </summary>
    public TrialLayout? Layout { get; init; }

    /// <summary>Whether the window was set. If not, trials that come already cut are taken whole.</summary>
    internal bool HasWindow => Window is not null;

    /// <summary>Where the files came from, if their folders have been searched already.</summary>
    internal FoundFiles? Found { get; init; }

    /// <summary>Whether it is enough that some of the named events and classes occur.</summary>
    internal bool MayLackClasses { get; init; }

    internal Action<SourceFile>? OnSource { get; init; }

    internal void Validate()
    {
        if (Resample is { } rate && !FileLimits.IsSampleRate(rate))
            throw Errors.Argument($"{Setting.Of(nameof(Resample))} must be {FileLimits.SampleRateRange}, not {rate}.");
        if (Resample is { } asked && Layout?.HasSampleRate(asked) == false)
        {
            throw Errors.Argument(
                $"The model takes {Layout.SampleRate} Hz, not {asked} Hz. "
                    + $"Use {Setting.Of(nameof(Resample), Invariant($"{Layout.SampleRate}"))}."
            );
        }
        if (ClassFrom is { } source && !Enum.IsDefined(source))
            throw new ArgumentException($"The class source {source} is neither Folder nor Name.");
        if (ClassFrom is not null && (EventsFiles is [_, ..] || LabelFiles is [_, ..]))
        {
            throw Errors.Argument(
                $"{Setting.Of(nameof(ClassFrom))} gives each file one class, so it does not go with "
                    + $"{Setting.Of(EventsFiles is [_, ..] ? nameof(EventsFiles) : nameof(LabelFiles))}. Keep one."
            );
        }
        new ReadOptions { Channels = Channels, SampleRate = SampleRate }.Validate();
        if (!double.IsFinite(WindowStart) || !double.IsFinite(WindowEnd) || WindowEnd <= WindowStart)
            throw new ArgumentException(
                Invariant($"The window must end after it starts, but runs from {WindowStart} s to {WindowEnd} s.")
            );
        if (!double.IsFinite(Margin) || Margin < 0)
            throw new ArgumentException(Invariant($"The margin must be zero or more seconds, not {Margin}."));
        if (!Enum.IsDefined(Dataset))
            throw new ArgumentException($"The data set {Dataset} is not one of {string.Join(", ", Enum.GetNames<Dataset>())}.");
        if (Events is not null && (Events.Count == 0 || Events.Keys.Concat(Events.Values).Any(string.IsNullOrWhiteSpace)))
            throw new ArgumentException(
                "The list of events is empty or has an empty name. Give each event a class, as in T1=left."
            );
        if (Classes is not null && (Classes.Count == 0 || Classes.Any(string.IsNullOrWhiteSpace)))
            throw new ArgumentException("The list of classes is empty or has an empty name. Give names, or no list at all.");
        if (Layout is not null)
            TrialView.Schema(Layout);
    }
}
