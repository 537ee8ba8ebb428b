using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>Finds trials to be scored that a model is trained on.</summary>
internal sealed class SeenInTrainingCheck : Check
{
    public override IEnumerable<Finding> OfExperiment(TrialSet training, TrialSet? test) =>
        test is null ? [] : FindingsOf(Copies.Between(test, training));

    public override IEnumerable<Finding> OfNewTrials(TrialSet trials, ITransformer model) => FindingsOf(Seen(trials, model));

    /// <summary>None for a model without a summary.</summary>
    public static Trial[] Seen(TrialSet trials, ITransformer model) =>
        model.FindStep<TrialTransformer>() is { Summary: { } summary } step
        && ModelSignalCheck.Picks(trials.Layout, step.InputLayout) is { } picks
            ? Copies.Known(trials, summary.Fingerprint, summary.Marks, picks)
            : [];

    private static IEnumerable<Finding> FindingsOf(Trial[] seen) =>
        seen.Select(trial => trial.Recording)
            .Distinct()
            .Select(file =>
                ModelFindings.SeenInTraining.At(
                    file,
                    "this test file is also a training file, or repeats trials of one, so its accuracy is too high."
                )
            );
}
