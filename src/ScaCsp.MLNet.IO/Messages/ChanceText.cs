namespace ScaCsp.MLNet.IO;

/// <summary>What may be said about scores and chance, and no more.</summary>
internal static class ChanceText
{
    private const int FewTrials = 20;

    public static string Interval(DecodingMetrics metrics) =>
        Invariant($"{100 * metrics.AccuracyInterval.Low:0}-{100 * metrics.AccuracyInterval.High:0}%");

    public static string PValue(DecodingMetrics metrics) =>
        metrics.PValue switch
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
        foreach (var alike in results.GroupBy(result => Verdict(result.Metrics, results.Length == 1).Message))
        {
            string names = results.Length > 1 ? $"{string.Join(", ", alike.Select(result => result.Name))}: " : "";
            yield return $"{names}{Verdict(alike.First().Metrics, results.Length == 1)}";
        }
        if (results.Any(result => result.Metrics is { IndependentUnits: < FewTrials, PValue: not null, BeatsChance: false }))
            yield return $"So few trials can hide even a strong effect. Record at least {FewTrials}.";
        if (results.Count(result => result.Metrics.PValue is not null) is > 1 and int tests)
            yield return $"Each p-value is for one method alone. To claim the best of these, multiply its p by {tests}.";
    }

    private static Notice Verdict(DecodingMetrics metrics, bool withFigures)
    {
        if (metrics.WhyUntested is { } reason)
            return $"No test against chance was made: {reason}.";
        string test = metrics.Permutations is null ? "binomial test" : "permutation test";
        string p =
            !withFigures ? (metrics.BeatsChance ? "p < 0.05, " : "")
            : metrics.PValue < 0.001 ? "p < 0.001, "
            : $"p = {PValue(metrics)}, ";
        return metrics.BeatsChance
            ? (Notice)$"The accuracy beats chance ({p}{test})."
            : (Notice)$"The accuracy cannot be told from guessing ({p}{test}).";
    }
}
