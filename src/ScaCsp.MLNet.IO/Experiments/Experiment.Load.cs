using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

// Reading an experiment's files.
public sealed partial class Experiment
{
    /// <summary>Reads training files and, if there are any, test files, and checks them against each other.</summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="files">What to train on, or to cross-validate.</param>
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
        string[] training = [.. files],
            test = [.. testFiles ?? []];
        TrialOptions cutting = options.Cutting;
        var labels = LabelPairing.Split(journal, training, test, cutting);
        TrialSet trials = TrialLoader.Load(journal, training, cutting with { LabelFiles = labels.Training });
        var experiment = new Experiment(journal, trials, options);
        if (trials.IsPreprocessed && options.HasWindow)
            journal.Warn($"{Setting.Of(nameof(cutting.WindowEnd))} has no effect on an .npz, whose trials are already cut.");
        if (cutting is { Events: null, Dataset: Dataset.None, Classes: null } && !trials.IsPreprocessed)
            journal.Note($"Each event label is taken as a class. {EventSelection.HowToChoose}");
        if (test.Length == 0)
            return experiment;

        TrialLayout layout = options.DropArtifacts ? experiment.Artifacts!.CleanLayout : trials.Layout;
        TrialSet held = TrialLoader.LoadNew(journal, test, cutting with { LabelFiles = labels.Test, Layout = layout });
        foreach (string file in test.Where(file => training.Any(own => FileIdentity.AreSame(own, file))))
            journal.Warn($"{file}: this test file is also a training file, so the accuracy is too high.");
        return experiment.TestedOn(held);
    }
}
