namespace ScaCsp.MLNet.IO;

// The words and tables that the report and the tool share.
public sealed partial class Evaluation
{
    internal TextTable Scores =>
        new(
            ["Method", "Accuracy", "Kappa", "95% interval", "Log-loss", "Confidence", "p"],
            Results.Select(result =>
                new[]
                {
                    result.Method,
                    PlainText.Percent(result.Metrics.Accuracy),
                    Invariant($"{result.Metrics.Kappa:0.00}"),
                    ChanceText.Interval(result.Metrics),
                    Invariant($"{result.Metrics.LogLoss:0.00}"),
                    result.Metrics.MeanConfidence is { } confidence ? PlainText.Percent(confidence) : "",
                    ChanceText.PValue(result.Metrics),
                }
            )
        );

    /// <summary>What the scores say about chance, a sentence for each verdict.</summary>
    internal IEnumerable<Notice> DescribeChance() =>
        ChanceText.Describe([.. Results.Select(result => (result.Method, result.Metrics))]);

    internal static TextTable Confusion(DecodingMetrics metrics) =>
        new(
            ["True \\ predicted", .. metrics.Classes],
            metrics.Classes.Zip(metrics.Confusion, (name, row) => (string[])[name, .. row.Select(count => $"{count}")])
        );

    /// <summary>How the scores came about, a line for each fact.</summary>
    internal IEnumerable<string> Describe() =>
        [
            .. Experiment.For(Options).Describe(Options.Causal),
            .. Experiment.For(Options).DescribeArtifacts(),
            .. Options.DescribeAlignment(),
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
