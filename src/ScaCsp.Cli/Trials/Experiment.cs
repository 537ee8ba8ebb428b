namespace ScaCsp.Cli;

/// <summary>The training and test trials of one command, loaded and checked against each other.</summary>
internal sealed class Experiment
{
    private readonly Job _job;

    public Experiment(Job job, TrialRequest request, bool dropsArtifacts = false)
    {
        (_job, Request, DropsArtifacts) = (job, request, dropsArtifacts);
        var labels = LabelPairing.Split(job, request.TrainingFiles, request.TestFiles, request.Options);
        Training = TrialLoader.Load(job, request.TrainingFiles, request.Options with { LabelFiles = labels.Training });
        Band = request.BandFor(Training);
        if (Training.IsPreprocessed && request.HasWindow)
            job.Warn("--window has no effect on an .npz, whose trials are already cut.");
        if (request.Options is { Events: null, Dataset: Dataset.None, Classes: null } && !Training.IsPreprocessed)
            job.Note("Each event label is taken as a class. Choose events with --events or --dataset.");
        if (dropsArtifacts)
            CheckDroppable();
        if (request.TestFiles.Length == 0)
            return;

        TrialLayout layout = dropsArtifacts ? Artifacts!.CleanLayout : Training.Layout;
        Test = TrialLoader.LoadNew(job, request.TestFiles, request.Options with { LabelFiles = labels.Test, Layout = layout });
        foreach (string file in request.TestFiles.Where(test => request.TrainingFiles.Any(own => InputFiles.AreSame(own, test))))
            job.Warn($"{file}: this test file is also a training file, so the accuracy is too high.");
        WarnOfNewClasses(job, Test, Training.Trials.Select(trial => trial.Label));
    }

    public TrialRequest Request { get; }

    public TrialSet Training { get; }

    public TrialSet? Test { get; }

    /// <summary>Null if the trials are not to be filtered.</summary>
    public FrequencyBand? Band { get; }

    public bool DropsArtifacts { get; }

    /// <summary>Null for covariances, which have no samples to mark.</summary>
    public Artifacts? Artifacts => Training.Layout.IsCovariance ? null : field ??= FindArtifacts();

    public string? ArtifactSummary =>
        Artifacts is null ? null : $"{Artifacts.Summary}; {(DropsArtifacts ? "left out of training" : "nothing was dropped")}";

    /// <summary>The rows to fit a model to.</summary>
    public IDataView TrainingRows => field ??= DropsArtifacts ? Artifacts!.WithoutMarked(_job.ML) : Training.ToDataView(_job.ML);

    /// <summary>A row for every training trial, to cross-validate.</summary>
    public IDataView AllRows => field ??= DropsArtifacts ? Artifacts!.WithMarkedUnlabelled(_job.ML) : TrainingRows;

    public static void WarnOfNewClasses(Job job, TrialSet trials, IEnumerable<string?> trained)
    {
        if (trials.Trials.ClassSizes().Select(size => size.Key).Except(trained).ToArray() is [_, ..] unseen)
            job.Warn($"Trials of {PlainText.List(unseen!)} count as wrong, because no training trial had that class.");
    }

    public IDataView Filtered(TrialSet trials)
    {
        IDataView rows = trials.ToDataView(_job.ML);
        return Band is null ? rows : _job.ML.Transforms.BandPass("Trial", "Trial", Band).Fit(rows).Transform(rows);
    }

    public IEnumerable<string> Describe(bool causal = false)
    {
        yield return $"Training: {TrialSummary.Counts(Training)}";
        if (Test is not null)
            yield return $"Test: {TrialSummary.Counts(Test)}";
        string filter = TrialSummary.Filter(Band is { } band ? [band] : [], causal);
        yield return $"Trials: {TrialSummary.Shape(Training.Layout)}; {filter}";
    }

    public IEnumerable<string> DescribeArtifacts() => ArtifactSummary is { } summary ? [$"Artifact marks: {summary}"] : [];

    private Artifacts FindArtifacts()
    {
        _job.Progress("Marking artifacts");
        return new Artifacts(Training, Filtered(Training));
    }

    private void CheckDroppable()
    {
        if (Artifacts is null)
            throw new ArgumentException("--drop-artifacts needs the trials' samples, but these are covariances. Leave it out.");
        if (!Artifacts.AreMeaningful)
            throw new ArgumentException("--drop-artifacts needs microvolts, but every channel is under 1. Is the data in volts?");
        string[] lost =
        [
            .. Training
                .Trials.Select(trial => trial.Label!)
                .Except(Training.Trials.Except(Artifacts.Trials).Select(trial => trial.Label!)),
        ];
        if (lost.Length > 0)
            throw new ArgumentException($"--drop-artifacts would drop every trial of {PlainText.List(lost)}. Check the units.");
        if (Artifacts.KeepsNamesakes)
            _job.Warn("A marked channel that shares its name with another is kept, because files are matched by name.");
    }
}
