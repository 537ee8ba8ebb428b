namespace ScaCsp.Cli;

/// <summary>The files that the user named, and how to cut them.</summary>
internal sealed record TrialRequest(string[] TrainingFiles, string[] TestFiles, ExperimentOptions Options)
{
    public IEnumerable<string> AllFiles =>
        [
            .. RecordingFolder.Expand([.. TrainingFiles, .. TestFiles]),
            .. Options.Trials.LabelFiles ?? [],
            .. Options.Trials.EventsFiles ?? [],
        ];

    public Experiment Load(Job job, bool dropArtifacts = false) =>
        Experiment.Load(
            job.ML,
            TrainingFiles,
            TestFiles,
            Options with
            {
                DropArtifacts = dropArtifacts,
                Log = job,
            },
            job.Cancellation
        );

    /// <summary>For a model that starts from a prior, whose files need no labels.</summary>
    public Experiment LoadForPrior(Job job, bool drops) =>
        Experiment.LoadForPrior(job.ML, TrainingFiles, Options with { DropArtifacts = drops, Log = job }, job.Cancellation);

    /// <summary>The trials that one method trains on: in its own window, and without labels if it needs none.</summary>
    public Experiment LoadFor(Job job, MethodOptions method, bool drops) =>
        (method.NeedsNoLabels ? LoadForPrior(job, drops) : Load(job, drops)).For(method);
}
