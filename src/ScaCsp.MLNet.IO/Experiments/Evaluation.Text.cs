namespace ScaCsp.MLNet.IO;

// The words and tables that the report and the tool share.
public sealed partial class Evaluation
{
    internal TextTable Scores =>
        new(
            ["Method", "Accuracy", "Kappa"],
            Results.Select(result =>
                new[] { result.Method, PlainText.Percent(result.Metrics.Accuracy), Invariant($"{result.Metrics.Kappa:0.00}") }
            )
        );

    internal static string DescribeChance(DecodingMetrics metrics) =>
        $"Chance is {PlainText.Percent(metrics.ChanceAccuracy)}; with {Wording.Count(metrics.Trials, "trial")}, "
        + $"an accuracy above {PlainText.Percent(metrics.ChanceThreshold)} beats it (p < 0.05).";

    internal static TextTable Confusion(DecodingMetrics metrics) =>
        new(
            ["True \\ predicted", .. metrics.Classes],
            metrics.Classes.Zip(metrics.Confusion, (name, row) => (string[])[name, .. row.Select(count => $"{count}")])
        );

    /// <summary>How the scores came about, a line for each fact.</summary>
    internal IEnumerable<string> Describe() =>
        [
            .. Experiment.Describe(Options.Causal),
            .. Experiment.DescribeArtifacts(),
            .. AlignmentNotes.Describe(Options.Alignment),
            .. Options.Scale is { } scale ? [$"Features: {scale.ToString().ToLowerInvariant()} scale"] : (string[])[],
            $"Evaluation: {Protocol}",
            .. DescribeDropping(),
        ];

    internal IEnumerable<string> DescribeDropping() =>
        Experiment.Options.DropArtifacts && Folds is not null
            ?
            [
                "Dropping: marks come from all trials, without labels. "
                    + "No fold trains on a marked trial, but every trial is scored.",
            ]
            : [];

    internal IEnumerable<string> DescribeFits() =>
        FittedFilters.Describe(Results.Select(result => (result.Method, result.Filters)));
}
