using System.Globalization;

namespace ScaCsp.MLNet.IO;

// The words and tables that the report and the tool share.
public sealed partial class Study
{
    private const string Missing = "-";

    internal TextTable ScoreTable =>
        new(
            ["Person", "Trials", .. Methods],
            Participants.Select(person =>
                (string[])
                    [
                        person.Name,
                        person.Scores is [var first, ..] ? $"{first.Trials}" : Missing,
                        .. Methods.Select(method =>
                            Compared.Score(person.Name, method) is { } score ? PlainText.Percent(score.Accuracy) : "failed"
                        ),
                    ]
            )
        );

    internal TextTable MeanTable =>
        new(
            ["Method", "Accuracy", "95% interval", "Kappa", "Log-loss", "Confidence"],
            Means.Select(mean =>
                new[]
                {
                    mean.Method,
                    PlainText.Percent(mean.Accuracy.Mean),
                    Interval(mean.Accuracy, "0.0"),
                    Invariant($"{mean.Kappa:0.00}"),
                    mean.LogLoss is { } loss ? Invariant($"{loss:0.000}") : Missing,
                    mean.MeanConfidence is { } confidence ? PlainText.Percent(confidence) : Missing,
                }
            )
        );

    internal TextTable TestTable =>
        new(
            ["Method", "Against", "Gain", "95% interval", "Better", "Worse", "p", "Corrected p", "Significant"],
            Comparisons.Select(test =>
                new[]
                {
                    test.Method,
                    test.Baseline,
                    Invariant($"{100 * test.Gain.Mean:+0.0;-0.0;0.0}"),
                    Interval(test.Gain, "+0.0;-0.0;0.0"),
                    $"{test.Wins}",
                    $"{test.Losses}",
                    Probability(test.PValue),
                    Probability(test.CorrectedPValue),
                    test.CorrectedPValue < Statistics.Significance ? "yes" : "no",
                }
            ),
            WordColumns: 2
        );

    /// <summary>How the scores came about, a line for each fact.</summary>
    internal IEnumerable<string> Describe()
    {
        yield return $"People: {Participants.Count}, with {Wording.Count(Files.Count, "file")}";
        yield return $"Classes: {Commonest(person => PlainText.List(person.Classes))}"
            + (Options.Pairs ? "; each pair by itself, and the figures are means over the pairs" : "");
        yield return $"Trials: {Commonest(person => person.Shape)}";
        yield return $"Evaluation: {Commonest(person => person.Split)}";
        if (Options.Evaluation.Scale is { } scale)
            yield return $"Features: {scale.ToString().ToLowerInvariant()} scale";
        if (Options.Experiment.DropArtifacts)
            yield return "Dropping: no model trains on a marked trial or channel, but every trial is scored";
        foreach (string line in DescribeVariants())
            yield return line;
    }

    internal IEnumerable<string> DescribeVariants() =>
        [
            .. Options.Evaluation.DescribeAlignment(),
            .. Options
                .Also.Distinct()
                .Select(variant =>
                    variant switch
                    {
                        StudyVariant.Align =>
                            "Variant align: each file is recentred by all its trials, unlabelled test trials too",
                        StudyVariant.AlignOnline => "Variant align-online: each trial is recentred by earlier trials only",
                        _ => "Variant prior: starts from a model of the other people, and recentres "
                            + (Options.Evaluation.Alignment == AlignmentMode.Online ? "online" : "by unlabelled test trials too"),
                    }
                ),
        ];

    internal IEnumerable<string> DescribeMeans()
    {
        double guess = Compared.ScoresOf(Means[0].Method).Average(score => Math.Log(score.Metrics[0].Classes.Count));
        yield return $"Means of {CountPeople(Compared.People.Count)}. Chance is {PlainText.Percent(Compared.Chance)}, "
            + Invariant($"and an even guess has a log-loss of {guess:0.000}.");
        if (Scores.Any(score => score.Metrics.Any(metrics => metrics.HasUnequalClasses)))
        {
            string Balanced(string method) =>
                $"{method} {PlainText.Percent(Compared.ScoresOf(method).Average(score => score.BalancedAccuracy))}";
            yield return $"Some classes are unequal, so chance is judged by the balanced accuracy: {string.Join(", ", Compared.Methods.Select(Balanced))}.";
        }
        double? LowestGain(string method) =>
            Statistics.Estimate([.. Compared.ScoresOf(method).Select(score => score.AboveChance)]).Low;
        string[] doubtful = [.. Compared.Methods.Where(method => LowestGain(method) <= 0)],
            equal = [.. Compared.Methods.Where(method => Compared.People.Count > 1 && LowestGain(method) is null)];
        if (equal.Length > 0)
            yield return $"Equal scores give no interval, and so do not show that a method beats chance: {PlainText.List(equal)}.";
        if (doubtful.Length > 0)
            yield return $"Not shown to beat chance, which the interval reaches: {PlainText.List(doubtful)}.";
        if (Compared.People.Count == 1)
            yield return "One person gives no interval, and does not show that a method beats chance.";
    }

    internal IEnumerable<Notice> DescribeTests()
    {
        int tests = Comparisons.Count,
            needed = Statistics.FewestPeopleFor(tests);
        yield return "Gains are in points. The test is Wilcoxon's signed-rank test, two-sided"
            + (tests > 1 ? $", with Holm's correction for {tests} comparisons." : ".");
        if (Compared.People.Count >= needed)
            yield break;
        yield return (Notice)(
            $"With {CountPeople(Compared.People.Count)} no test can be significant, however large the gain: "
            + $"{Wording.Count(tests, "comparison")} would need {needed}."
        );
    }

    private static string CountPeople(int count) => count == 1 ? "1 person" : $"{count} people";

    private static string Probability(double p) => p < 0.001 ? "<0.001" : Invariant($"{p:0.000}");

    private static string Interval(Estimate estimate, string format)
    {
        string Points(double share) => (100 * share).ToString(format, CultureInfo.InvariantCulture);
        return estimate is { Low: { } low, High: { } high } ? $"{Points(low)} to {Points(high)}" : Missing;
    }

    internal static Notice Explain(StudyFailure failure) =>
        failure.Method is null
            ? (Notice)$"{failure.Person} is left out: {failure.Reason}"
            : (Notice)$"{failure.Method} failed on {failure.Person}: {failure.Reason}";

    private string Commonest(Func<Person, string?> describe)
    {
        var kinds = Participants.Where(person => person.Scores.Count > 0).GroupBy(describe).ToArray();
        var usual = kinds.MaxBy(kind => kind.Count())!;
        IEnumerable<string> others = kinds.Where(kind => kind != usual).SelectMany(kind => kind).Select(person => person.Name);
        return usual.Key + (kinds.Length > 1 ? $" (otherwise for {PlainText.List(others)})" : "");
    }

    // What is missing, and what that does to the comparison.
    private IEnumerable<Notice> DescribeGaps()
    {
        foreach (var alike in Failures.GroupBy(failure => (failure.Method, failure.Reason.Message)))
            yield return Explain(alike.First() with { Person = PlainText.List(alike.Select(failure => failure.Person)) });
        if (Methods.Except(Compared.Methods).ToArray() is [_, ..] unfit)
            yield return $"Too few people were scored by {PlainText.List(unfit)}, which the means and tests leave out.";
        if (Scores.Select(score => score.Person).Except(Compared.People).ToArray() is [_, ..] partly)
        {
            yield return $"The means and tests of every method leave out {PlainText.List(partly)}, "
                + "whom not all methods scored, so that all rest on the same people.";
        }
        if (Participants.Where(person => person.Scores.Count > 0).DistinctBy(person => person.Classes.Count).Count() > 1)
        {
            yield return (Notice)(
                $"People differ in their number of classes, so their accuracies do not compare. "
                + $"Choose classes that all have{Setting.With(nameof(TrialOptions.Classes))}."
            );
        }
    }
}
