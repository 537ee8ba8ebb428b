using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>Every check. Loading, an experiment, a saved model and a study all run this one list.</summary>
internal static class CheckList
{
    private static readonly Check[] All =
    [
        new PeopleCheck(),
        new ChannelCheck(),
        new LopsidedFilesCheck(),
        new SeenInTrainingCheck(),
        new ModelSignalCheck(),
        new UncheckedModelCheck(),
        new MuscleCheck(),
        new EyesCheck(),
    ];

    /// <inheritdoc cref="Check.OfTrials"/>
    public static Finding[] OfTrials(TrialSet trials) => Run(check => check.OfTrials(trials));

    /// <inheritdoc cref="Check.OfExperiment"/>
    public static Finding[] OfExperiment(TrialSet training, TrialSet? test) => Run(check => check.OfExperiment(training, test));

    /// <inheritdoc cref="Check.OfNewTrials"/>
    public static Finding[] OfNewTrials(TrialSet trials, ITransformer model) => Run(check => check.OfNewTrials(trials, model));

    /// <inheritdoc cref="Check.OfClaim"/>
    public static Finding[] OfClaim(Claim claim) => Run(check => check.OfClaim(claim));

    /// <summary>The last step of loading: joins the trials that belong together, and checks them.</summary>
    /// <param name="trials">The trials, with what loading them found.</param>
    /// <param name="filesAreBlocks">Whether a file that holds one class is one block. An archive may be sorted by class.</param>
    /// <param name="isForTraining">Whether the trials may be trained on, so that it matters which are independent.</param>
    public static TrialSet Complete(TrialSet trials, bool filesAreBlocks, bool isForTraining)
    {
        List<(Trial Copy, Trial Original)> copies = Copies.Within(trials.Trials, trials.Layout);
        Finding[] dependence =
        [
            .. Copies.Mark(copies),
            .. new TrialGroups(trials.Trials, trials.Layout).Assign(copies, filesAreBlocks),
        ];
        IEnumerable<Finding> told = dependence.Where(finding => isForTraining || finding.Descriptor == EvaluationFindings.Order);
        return trials.With(trials.Layout, trials.Trials, [.. told, .. OfTrials(trials)]);
    }

    private static Finding[] Run(Func<Check, IEnumerable<Finding>> stage) => Finding.Merge(All.SelectMany(stage));
}
