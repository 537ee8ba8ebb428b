using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

// Reading the files of a person who starts from a prior, and so needs no labels.
public sealed partial class Experiment
{
    /// <summary>
    /// Reads training files as <see cref="Load"/> does, but also takes files with no labels at all, which
    /// <see cref="Train"/> can use with a <see cref="MethodOptions.Prior"/> or with <c>adaptive</c>. A recording with no events
    /// is cut from start to end.
    /// </summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="files">The files or folders to train on.</param>
    /// <param name="options">How trials are cut, filtered and cleaned.</param>
    /// <param name="cancellationToken">Stops this and all later work on the experiment.</param>
    public static Experiment LoadForPrior(
        MLContext ml,
        IEnumerable<string> files,
        ExperimentOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(files);
        options ??= new ExperimentOptions();
        string[] paths = [.. RecordingFolder.Expand(files)];
        try
        {
            return Load(ml, paths, null, options, cancellationToken);
        }
        catch (ArgumentException)
        {
            var journal = new Journal(ml, options.Log, cancellationToken);
            if (WithoutLabels(journal, paths, options.Cutting) is not { } trials)
                throw;
            journal.Report(
                TrialFindings.PriorAlone.Create(
                    "No trial has a label, so the model rests on its prior or on anatomy, centred on these trials."
                )
            );
            return Start(journal, trials, options).Checked(test: null);
        }
    }

    // Null if the files fail for another reason. Whoever names events or classes expects labels, and is told when there are none.
    private static TrialSet? WithoutLabels(Journal journal, string[] files, TrialOptions options)
    {
        if (options is not { Events: null, Classes: null, ClassFrom: null, LabelColumn: null, LabelFiles: null or [] })
            return null;
        TrialOptions cued = options with { KeepUnlabelled = true },
            whole = cued with { ClassFrom = ClassSource.Name };
        TrialSet? Try(TrialOptions cutting) =>
            TrialLoader.Finds(journal, files, cutting) ? TrialSet.Load(files, cutting, journal.Cancellation) : null;
        return (Try(cued) ?? Try(whole)) is { } trials && trials.Trials.All(trial => trial.Label is null) ? trials : null;
    }
}
