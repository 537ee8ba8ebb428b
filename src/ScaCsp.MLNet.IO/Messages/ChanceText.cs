using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>What may be said about scores and chance, and no more.</summary>
internal static class ChanceText
{
    private const int FewTrials = 20;

    public static Notice MoreShuffles =>
        $"Ask for at least {PermutationTest.FewestUseful} shuffles{Setting.With("Permutations", "99")}.";

    public static bool HasTooFewShuffles(DecodingMetrics metrics) => metrics.AskedPermutations < PermutationTest.FewestUseful;

    public static string RecordMore(DecodingMetrics metrics) =>
        metrics.IndependentUnits < metrics.Trials
            ? $"Record more blocks, at least {Math.Max(FewTrials, 2 * metrics.IndependentUnits)}: more windows of the same blocks add little."
            : $"Record at least {(metrics.Trials < FewTrials ? FewTrials : 2 * metrics.Trials)} trials.";

    public static string Interval(DecodingMetrics metrics) =>
        Invariant($"{100 * metrics.AccuracyInterval.Low:0}-{100 * metrics.AccuracyInterval.High:0}%");

    public static string PValue(DecodingMetrics metrics) => PValue(metrics.PValue);

    public static string PValue(double? value) =>
        value switch
        {
            null => "-",
            < 0.001 => "<0.001",
            { } p => Invariant($"{p:0.00#}"),
        };

    public static IEnumerable<Notice> Describe((string Name, DecodingMetrics Metrics)[] results)
    {
        DecodingMetrics first = results[0].Metrics;
        string units = first.IndependentUnits < first.Trials ? $", which count as {first.IndependentUnits} independent" : "";
        yield return $"Chance is {PlainText.Percent(first.ChanceAccuracy)} on {Wording.Count(first.Trials, "trial")}{units}.";
        if (first.HasUnequalClasses)
        {
            string balanced = string.Join(
                ", ",
                results.Select(result =>
                    $"{(results.Length > 1 ? $"{result.Name} " : "")}{PlainText.Percent(result.Metrics.BalancedAccuracy)}"
                )
            );
            yield return $"The classes are unequal, so go by the balanced accuracy: {balanced}, where a guess gets {PlainText.Percent(first.FairChance)}.";
        }
        foreach (var alike in results.GroupBy(result => Verdict(result.Metrics, results.Length == 1).Message))
        {
            string names = results.Length > 1 ? $"{string.Join(", ", alike.Select(result => result.Name))}: " : "";
            yield return $"{names}{Verdict(alike.First().Metrics, results.Length == 1)}";
        }
        if (results.Any(result => result.Metrics is { IndependentUnits: < FewTrials, PValue: not null, BeatsChance: false }))
            yield return $"So few {(units.Length > 0 ? "blocks" : "trials")} can hide even a strong effect. {RecordMore(first)}";
        if (results.Count(result => result.Metrics.PValue is not null) is > 1 and int tests)
            yield return $"Each p-value is for one method alone. To claim the best of these, multiply its p by {tests}.";
    }

    private static Notice Verdict(DecodingMetrics metrics, bool withFigures)
    {
        if (metrics.WhyUntested is { } reason)
            return $"No test against chance was made: {reason}.";
        if (HasTooFewShuffles(metrics))
            return $"So few shuffles cannot show anything, whatever the accuracy. {MoreShuffles}";
        string test =
            metrics.Permutations is not null ? "permutation test"
            : metrics.IsBinomial ? "binomial test"
            : "test of whether predictions follow the truth";
        string p =
            !withFigures ? (metrics.BeatsChance ? "p < 0.05, " : "")
            : metrics.PValue < 0.001 ? "p < 0.001, "
            : $"p = {PValue(metrics)}, ";
        return metrics.BeatsChance
            ? (Notice)$"The accuracy beats chance ({p}{test})."
            : (Notice)$"The accuracy cannot be told from guessing ({p}{test}).";
    }
}
