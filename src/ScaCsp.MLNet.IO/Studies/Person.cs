namespace ScaCsp.MLNet.IO;

/// <summary>One person's part of a study: their files, and what came of them. One thread at a time.</summary>
internal sealed class Person(string name, StudyFile[] files, Journal journal, StudyOptions options)
{
    public string Name => name;

    public IReadOnlyList<StudyFile> Files => files;

    public PersonLog Log { get; } = new();

    public List<StudyScore> Scores { get; } = [];

    public List<StudyFailure> Failures { get; } = [];

    /// <summary>The columns that were tried.</summary>
    public List<string> Methods { get; } = [];

    /// <summary>The shape and band of the trials, in words.</summary>
    public string? Shape { get; private set; }

    public IReadOnlyList<string> Classes { get; private set; } = [];

    /// <summary>What was trained on and what was scored, in words.</summary>
    public string? Split { get; set; }

    /// <summary>Reads the person's trials, in this layout if one is given.</summary>
    public TrialSet Load(TrialLayout? layout = null)
    {
        ExperimentOptions common = options.Experiment;
        HashSet<string> stems = [.. files.Select(file => KnownStudies.Stem(file.Path))];
        string[] paths = [.. files.Select(file => file.Path)];
        string[]? shared =
            layout is null && common.Trials is { Channels: null, Layout: null, Dataset: not Dataset.BciIV2a }
                ? FileGroups.SharedChannels(
                    paths,
                    new ReadOptions { SampleRate = common.Trials.SampleRate },
                    journal.Cancellation
                )
                : null;
        if (shared is not null)
            new Journal(journal.ML, Log, journal.Cancellation).Report(
                TrialFindings.ChannelsLeftOut.Create(
                    $"The files differ in their channels, so only the shared ones are used: {PlainText.List(shared)}."
                )
            );
        TrialOptions cutting = common.Trials with
        {
            Channels = shared ?? common.Trials.Channels,
            Found = new FoundFiles(paths, [.. paths], []),
            Layout = layout ?? common.Trials.Layout,
            LabelFiles = common.Trials.LabelFiles?.Where(path => stems.Contains(KnownStudies.Stem(path))).ToArray(),
        };
        var read = Experiment.Load(
            journal.ML,
            paths,
            options: common with
            {
                Trials = cutting,
                DropArtifacts = false,
                Log = Log,
            },
            cancellationToken: journal.Cancellation
        );
        string filter = TrialSummary.Filter(read.Band is { } band ? [band] : [], options.Evaluation.Causal);
        Shape = $"{TrialSummary.Shape(read.For(options.Evaluation).Training.Layout)}; {filter}";
        Classes = [.. read.Training.Trials.ClassSizes().Select(size => size.Key)];
        return read.Training;
    }

    /// <summary>Does some of the person's work, and notes its error instead of passing it on.</summary>
    public void Try(Action work, string? method = null)
    {
        if (Attempt.ErrorOf(journal, work) is { } reason)
            Failures.Add(new(name, method, reason));
    }

    /// <summary>Notes a column's score, or why there is none.</summary>
    public void Score(Column column, Func<DecodingMetrics[]> measure)
    {
        Methods.Add(column.Name);
        Try(() => Scores.Add(new(name, column.Name, measure())), column.Name);
    }
}
