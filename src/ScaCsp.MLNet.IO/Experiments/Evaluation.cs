using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>Methods scored on an experiment's test trials or, without any, by cross-validation.</summary>
public sealed partial class Evaluation
{
    internal Evaluation(Experiment experiment, EvaluationOptions options)
    {
        (Experiment, Options) = (experiment, options);
        Journal journal = experiment.Journal;
        if (experiment.Test is null)
            Folds = Folds.Assign(experiment, options);
        else if (options is not { Folds: null, FoldBy: null })
        {
            journal.Warn(
                $"{Setting.Of(nameof(options.Folds))} and {Setting.Of(nameof(options.FoldBy))} have no effect with "
                    + $"{Setting.Of("TestFiles", words: "test trials")}."
            );
        }
        DecodingMethod[] methods = options.Resolve(experiment);
        string Place(int index) => methods.Length > 1 ? $" ({index + 1} of {methods.Length})" : "";
        Results = [.. methods.Select((method, index) => Score(method, method.Name + Place(index)))];
        if (Results.Max(result => result.Metrics.Unscored) is > 0 and int unscored)
            journal.Warn($"{Wording.Count(unscored, "flat or non-finite trial")} got no prediction, which counts as wrong.");
    }

    /// <summary>A result for each method, in the order asked for.</summary>
    public IReadOnlyList<MethodResult> Results { get; }

    /// <summary>How the trials were split, in words.</summary>
    public string Protocol =>
        Folds is null
            ? "trained on the training files, scored on the test files"
            : $"{Folds.Count}-fold cross-validation, {Folds.Description}";

    internal Experiment Experiment { get; }

    internal EvaluationOptions Options { get; }

    /// <summary>Null with test trials.</summary>
    internal Folds? Folds { get; }

    private MethodResult Score(DecodingMethod method, string title)
    {
        Journal journal = Experiment.Journal;
        journal.Progress($"{title}: training");
        ITransformer model = method.Fit(journal.ML, Experiment.TrainingRows);
        if (Folds is null)
            return new(method.Name, DecodingMetrics.Of(model.Transform(Experiment.Test!.ToDataView(journal.ML))), model);
        var progress = new FoldProgress(journal, title, Folds.Count);
        progress.Report(0);
        DecodingMetrics metrics = method.CrossValidate(journal.ML, Folds.Rows, "Fold", progress, journal.Cancellation);
        // The rows hide the labels of dropped trials, which are scored all the same.
        string[] truth = [.. Experiment.Training.Trials.Select(trial => trial.Label!)];
        return new(method.Name, new DecodingMetrics(truth, metrics.Predicted), model);
    }

    private sealed class FoldProgress(Journal journal, string title, int folds) : IProgress<double>
    {
        public void Report(double value) => journal.Progress($"{title}: {value * folds:0} of {folds} folds done");
    }
}
