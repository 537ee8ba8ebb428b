using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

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
            journal.Report(
                MethodFindings.NoEffect.Create(
                    $"{Setting.Of(nameof(options.Folds))} and {Setting.Of(nameof(options.FoldBy))} have no effect with "
                        + $"{Setting.Of("TestFiles", words: "test trials")}."
                )
            );
        }
        if (experiment.Test is not null && options.Permutations is not null)
        {
            journal.Report(
                MethodFindings.NoEffect.Create(
                    $"{Setting.Of(nameof(options.Permutations))} has no effect on held-out trials, " + $"which get an exact test."
                )
            );
        }
        DecodingMethod[] methods = options.Resolve(experiment);
        string Place(int index) => methods.Length > 1 ? $" ({index + 1} of {methods.Length})" : "";
        Results = [.. methods.Select((method, index) => Score(method, method.Name + Place(index), methods.Length == 1))];
        if (Results.Max(result => result.Metrics.Unscored) is > 0 and int unscored)
            journal.Report(
                ModelFindings.Unscored.Create(
                    $"{Wording.Count(unscored, "flat or non-finite trial")} got no prediction, which counts as wrong."
                )
            );
        if (TrialVerdict.Claimed(Results) is { } claimed)
        {
            journal.Progress("Looking for muscle and eyes");
            TrialSet scored = experiment.Test ?? experiment.Training;
            journal.Report(
                CheckList.OfClaim(
                    new(
                        scored.Layout,
                        [.. scored.Trials.Where(trial => trial.Label is not null)],
                        claimed.Metrics.BalancedAccuracy
                    )
                )
            );
        }
        Findings = journal.Findings;
        Verdict = TrialVerdict.Of(Results, isHeldOut: Folds is null, Findings);
        foreach (MethodResult result in Results)
            result.Findings = result.Metrics.WhyUntested is { } reason
                ? [.. Findings, EvaluationFindings.Untested.Create($"No test against chance was made: {reason}.")]
                : Findings;
    }

    /// <summary>Whether the effect is there, what speaks against it, and what to do next.</summary>
    public Verdict Verdict { get; }

    /// <summary>A result for each method, in the order asked for.</summary>
    public IReadOnlyList<MethodResult> Results { get; }

    /// <summary>What loading, checking and scoring the trials found or assumed.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>How the trials were split, in words.</summary>
    public string Protocol =>
        Folds is null
            ? "trained on the training files, scored on the test files"
            : $"{Folds.Count}-fold cross-validation, {Folds.Description}";

    internal Experiment Experiment { get; }

    internal EvaluationOptions Options { get; }

    /// <summary>Null with test trials.</summary>
    internal Folds? Folds { get; }

    /// <summary>The verdict, and a line for each method.</summary>
    public override string ToString() =>
        string.Join(Environment.NewLine, [Verdict.ToString(), .. Results.Select(result => result.ToString())]);

    private MethodResult Score(DecodingMethod method, string title, bool isOnly)
    {
        Experiment experiment = Experiment.For(method);
        Journal journal = experiment.Journal;
        using var watching = Cancellation.Watch(journal.Cancellation);
        journal.Progress($"{title}: training");
        if (Folds is null)
        {
            ITransformer model = method.Fit(journal.ML, experiment.TrainingRows);
            journal.Report(CheckList.OfNewTrials(experiment.Test!, model));
            DecodingMetrics held = DecodingMetrics.Of(model.Transform(experiment.TestRows));
            return new(method.Name, HeldOutScores.Of(held, experiment.Test!.Trials, journal.Findings), () => model);
        }
        MethodRun run = (method with { Permutations = Options.Permutations }).Run(journal.ML, experiment.AllRows);
        IReadOnlyList<Trial> trials = experiment.Training.Trials;
        DecodingMetrics metrics = new CrossValidation(run, Folds.OfTrials) { Strata = Folds.Strata }
            .Run(new FoldProgress(journal, title, Folds.Count))
            // The rows hide the labels of dropped trials, which are scored all the same.
            .With((scored, row) => scored with { Truth = trials[row].Label! });
        // Keeping the preprocessed trials of many methods would cost more than making them again.
        MethodRun? kept = isOnly && !experiment.Options.DropArtifacts ? run : null;
        return new(method.Name, metrics, () => kept?.Summarised(kept.Fit()) ?? method.Fit(journal.ML, experiment.TrainingRows));
    }

    private sealed class FoldProgress(Journal journal, string title, int folds) : IProgress<double>
    {
        public void Report(double value) =>
            journal.Progress(value < 1 ? $"{title}: {value * folds:0} of {folds} folds done" : $"{title}: testing chance");
    }
}
