using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// Training and test trials, and all that the <c>scacsp</c> tool does with them: evaluating methods, training a model and the
/// subspace study. One thread at a time.
/// </summary>
public sealed partial class Experiment
{
    private Experiment(Journal journal, TrialSet training, ExperimentOptions options)
    {
        (Journal, Training, Options, Band) = (journal, training, options, options.BandFor(training));
        if (options.DropArtifacts)
            CheckDroppable();
    }

    /// <summary>The trials to train on, or to cross-validate.</summary>
    public TrialSet Training { get; }

    /// <summary>The trials to test on, if any.</summary>
    public TrialSet? Test { get; private set; }

    /// <summary>What may have made the work so far misleading.</summary>
    public IReadOnlyList<Notice> Warnings => Findings.Warnings();

    /// <summary>What the work so far has found or assumed.</summary>
    public IReadOnlyList<Finding> Findings => Journal.Findings;

    internal Journal Journal { get; }

    internal ExperimentOptions Options { get; }

    /// <summary>Null if the trials are not to be filtered.</summary>
    internal FrequencyBand? Band { get; }

    /// <summary>Null for covariances, which have no samples to mark.</summary>
    internal Artifacts? Artifacts => Training.Layout.IsCovariance ? null : field ??= FindArtifacts();

    internal string? ArtifactSummary =>
        Artifacts is null
            ? null
            : $"{Artifacts.Summary}; {(Options.DropArtifacts ? "left out of training" : "nothing was dropped")}";

    /// <summary>The rows to fit a model to.</summary>
    internal IDataView TrainingRows =>
        field ??= Options.DropArtifacts ? Artifacts!.WithoutMarked(Journal.ML) : Training.ToDataView(Journal.ML);

    /// <summary>A row for every training trial, to cross-validate.</summary>
    internal IDataView AllRows => field ??= Options.DropArtifacts ? Artifacts!.WithMarkedUnlabelled(Journal.ML) : TrainingRows;

    internal IDataView TestRows =>
        Options.DropArtifacts ? Artifacts!.OnKeptChannels(Journal.ML, Test!) : Test!.ToDataView(Journal.ML);

    /// <summary>An experiment on trials that have been cut already, such as those of a recording made in memory.</summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="training">What to train on, or to cross-validate.</param>
    /// <param name="test">What to test on, cut to the layout of <paramref name="training"/>.</param>
    /// <param name="options">How the trials are filtered and cleaned. A model remembers the events named in it.</param>
    /// <param name="cancellationToken">Stops all work on the experiment.</param>
    public static Experiment Of(
        MLContext ml,
        TrialSet training,
        TrialSet? test = null,
        ExperimentOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(training);
        options ??= new ExperimentOptions();
        return Start(new Journal(ml, options.Log, cancellationToken), training, options).Checked(test);
    }

    /// <summary>Scores methods on the test trials or, without any, by cross-validation.</summary>
    /// <param name="options">The methods and the folds.</param>
    public Evaluation Evaluate(EvaluationOptions? options = null) => new(this, options ?? new());

    /// <summary>Fits one method to all the training trials.</summary>
    /// <param name="options">The method.</param>
    public SavedModel Train(MethodOptions? options = null)
    {
        options ??= new MethodOptions();
        if (options.Resolve(this) is not [var method])
            throw Errors.Argument($"A model has one method. Name one{Setting.With(nameof(options.Methods))}.");
        if (options is { Causal: true, Alignment: AlignmentMode.Batch })
        {
            Setting Aligned(AlignmentMode mode) => Setting.Of(nameof(options.Alignment), $"{mode}");
            Journal.Report(
                MethodFindings.NotLive.Create(
                    $"With {Aligned(AlignmentMode.Batch)} the model needs whole recordings, and cannot run live. "
                        + $"{Aligned(AlignmentMode.Online)} can."
                )
            );
        }
        Journal.Progress($"{method.Name}: training");
        IDataView rows = For(method).TrainingRows;
        ITransformer model = method.Fit(Journal.ML, rows, cancellationToken: Journal.Cancellation);
        Journal.Report(UncheckedModelCheck.Of(model));
        return new SavedModel(Journal, model, EventSelection.Of(Options.Trials).AddTo(rows.Schema));
    }

    /// <summary>Runs <see cref="SubspaceStudy"/> on the filtered trials.</summary>
    public IReadOnlyList<SubspaceStudyCell> StudySubspaces()
    {
        Journal.Progress("Studying the subspaces");
        IDataView? test = Test is null ? null : Filtered(TestRows);
        return SubspaceStudy.Run(Filtered(TrainingRows), test, cancellationToken: Journal.Cancellation);
    }

    internal IDataView Filtered(IDataView rows) =>
        Band is null ? rows : Journal.ML.Transforms.BandPass("Trial", "Trial", Band).Fit(rows).Transform(rows);

    internal IEnumerable<string> Describe(bool causal = false)
    {
        yield return $"Training: {TrialSummary.Counts(Training)}";
        if (Test is not null)
            yield return $"Test: {TrialSummary.Counts(Test)}";
        string filter = TrialSummary.Filter(Band is { } band ? [band] : [], causal);
        yield return $"Trials: {TrialSummary.Shape(Training.Layout)}; {filter}";
    }

    internal IEnumerable<string> DescribeArtifacts() => ArtifactSummary is { } summary ? [$"Artifact marks: {summary}"] : [];

    // Margins exist for the band-pass, which is also what crops them.
    private static Experiment Start(Journal journal, TrialSet training, ExperimentOptions options)
    {
        journal.Report(training.Findings);
        // A repeat stays if what it repeats is not among these trials.
        HashSet<string> originals = [.. training.Trials.Where(trial => !trial.IsRepeat).Select(trial => trial.Group)];
        training = training.Trials.Any(trial => trial.IsRepeat)
            ? training.Where(trial => !trial.IsRepeat || !originals.Contains(trial.Group))
            : training;
        return new(journal, options.BandFor(training) is null ? training.WithoutMargins() : training, options);
    }

    // Every way in ends here, so that all get the same checks.
    private Experiment Checked(TrialSet? test)
    {
        Test = Band is null ? test?.WithoutMargins() : test;
        if (Test is not null)
        {
            Journal.Report(Test.Findings);
            Journal.Report(SavedModel.NewClasses(Test, Training.Trials.Select(trial => trial.Label)));
        }
        Journal.Progress("Checking the trials");
        Journal.Report(CheckList.OfExperiment(Training, Test));
        return this;
    }

    private Artifacts FindArtifacts()
    {
        Journal.Progress("Marking artifacts");
        return new Artifacts(Training, Filtered(Training.ToDataView(Journal.ML)));
    }

    private void CheckDroppable()
    {
        var dropping = Setting.Of(nameof(Options.DropArtifacts));
        if (Artifacts is null)
            throw Errors.Argument($"{dropping} needs the trials' samples, but these are covariances. Leave it out.");
        if (!Artifacts.AreMeaningful)
            throw Errors.Argument($"{dropping} needs microvolts, but every channel is under 1. Is the data in volts?");
        string[] lost =
        [
            .. Training
                .Trials.Select(trial => trial.Label!)
                .Except(Training.Trials.Except(Artifacts.Trials).Select(trial => trial.Label!)),
        ];
        if (lost.Length > 0)
            throw Errors.Argument($"{dropping} would drop every trial of {PlainText.List(lost)}. Check the units.");
        if (Artifacts.KeepsNamesakes)
            Journal.Report(
                TrialFindings.ChannelsLeftOut.Create(
                    "A marked channel that shares its name with another is kept, because files are matched by name."
                )
            );
    }
}
