using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>Words the verdict on methods that were scored on trials.</summary>
internal static class TrialVerdict
{
    // Halfway from a guess to perfect is about the least that anyone can control something with.
    private const double UsefulShare = 0.5;

    /// <summary>
    /// The best of the results that beat chance, if trying several methods does not explain that; otherwise null.
    /// </summary>
    public static MethodResult? Claimed(IReadOnlyList<MethodResult> results)
    {
        MethodResult[] tested = [.. results.Where(result => result.Metrics.PValue is not null)],
            beating = [.. tested.Where(result => result.Metrics.BeatsChance)];
        bool holds =
            2 * beating.Length > tested.Length
            || beating.Any(result => result.Metrics.PValue * tested.Length < PermutationTest.Significance);
        return holds ? beating.MaxBy(result => result.Metrics.FairAccuracy) : null;
    }

    public static Verdict Of(IReadOnlyList<MethodResult> results, bool isHeldOut, IReadOnlyList<Finding> findings)
    {
        MethodResult? claimed = Claimed(results);
        MethodResult best = claimed ?? results.MaxBy(result => result.Metrics.FairAccuracy)!;
        DecodingMetrics metrics = best.Metrics;
        string score =
            $"{best.Method} gets {PlainText.Percent(metrics.FairAccuracy)} "
                + $"right{(metrics.HasUnequalClasses ? ", balanced over the classes," : "")} "
            + $"where a guess gets {PlainText.Percent(metrics.FairChance)}";
        if (claimed is not null)
        {
            Notice next = isHeldOut
                ? (Notice)$"To control something, train on whole recordings{Setting.With("Continuous")}."
                : (Notice)$"Score another day's recording{Setting.With("TestFiles")}, which is the harder test.";
            return new(VerdictOutcome.Effect, $"The effect is there: {score}.", next, findings);
        }
        if (metrics.WhyUntested is { } reason)
            return new(
                VerdictOutcome.CannotTell,
                $"This recording cannot tell: {score}, but no test against chance was made.",
                $"There is none because {reason}.",
                findings
            );
        if (ChanceText.HasTooFewShuffles(metrics))
            return new(
                VerdictOutcome.CannotTell,
                $"This test cannot tell: {score}, but so few shuffles cannot show anything.",
                ChanceText.MoreShuffles,
                findings
            );

        double highest = metrics.FairAccuracy + metrics.AccuracyInterval.High - metrics.Accuracy;
        return highest < metrics.FairChance + UsefulShare * (1 - metrics.FairChance)
            ? new(
                VerdictOutcome.NoEffect,
                $"No effect of any use is there: {score}.",
                "Check the electrodes over C3 and C4, imagine the feel of the movement and not its look, and record again.",
                findings
            )
            : new(
                VerdictOutcome.CannotTell,
                $"This recording cannot tell: {score}, which chance could give.",
                ChanceText.RecordMore(metrics),
                findings
            );
    }
}
