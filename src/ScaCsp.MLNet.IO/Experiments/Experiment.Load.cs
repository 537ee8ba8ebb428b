using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

// Reading an experiment's files.
public sealed partial class Experiment
{
    /// <summary>Reads training files and, if there are any, test files, and checks them against each other.</summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="files">The files or folders to train on, or to cross-validate.</param>
    /// <param name="testFiles">What to test on.</param>
    /// <param name="options">How trials are cut, filtered and cleaned.</param>
    /// <param name="cancellationToken">Stops this and all later work on the experiment.</param>
    /// <exception cref="RecordingFormatException">A file is damaged, ambiguous, too large or in another format.</exception>
    /// <exception cref="ArgumentException">The files do not fit the options or each other, or give no trial.</exception>
    public static Experiment Load(
        MLContext ml,
        IEnumerable<string> files,
        IEnumerable<string>? testFiles = null,
        ExperimentOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(files);
        options ??= new ExperimentOptions();
        var journal = new Journal(ml, options.Log, cancellationToken);
        FoundFiles found = FoundFiles.Of(files, options.Cutting, cancellationToken),
            foundTests = FoundFiles.Of(testFiles ?? [], options.Cutting, cancellationToken);
        var (training, test) = (found.Paths, foundTests.Paths);
        TrialOptions cutting = options.Cutting with { Found = options.Cutting.Found ?? found };
        string[] events = [.. cutting.EventsFiles ?? []];
        EventsSources.CheckCount(events.Length, training.Length + test.Length);
        var labels = LabelPairing.Split(journal, training, test, cutting);
        cutting = cutting with { LabelFiles = labels.Training, EventsFiles = [.. events.Take(training.Length)] };
        TrialSet trials = TrialLoader.Load(journal, training, cutting);
        Experiment experiment = Start(journal, trials, options);
        trials = experiment.Training;
        if (cutting is { Events: null, Dataset: Dataset.None, Classes: null, ClassFrom: null } && !trials.IsPreprocessed)
        {
            journal.Report(
                TrialFindings.EventsChosen.Create($"Each event label is taken as a class. {EventSelection.HowToChoose}")
            );
        }
        if (test.Length == 0)
            return experiment.Checked(test: null);

        TrialLayout layout = options.DropArtifacts ? experiment.Artifacts!.CleanLayout : trials.Layout;
        cutting = cutting with
        {
            LabelFiles = labels.Test,
            EventsFiles = [.. events.Skip(training.Length)],
            Layout = layout,
            Found = foundTests,
        };
        TrialSet held = TrialLoader.LoadNew(journal, test, cutting).SpeltAs(trials.Trials.Select(trial => trial.Label!));
        return experiment.Checked(held);
    }
}
