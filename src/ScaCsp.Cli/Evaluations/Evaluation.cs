namespace ScaCsp.Cli;

/// <summary>A method's score, and its filters from a fit on all training trials.</summary>
internal sealed record MethodResult(string Method, DecodingMetrics Metrics, SpatialFilterTransformer Filters);

/// <summary>Methods scored on the test files or, given folds, by cross-validation.</summary>
internal sealed record Evaluation(Experiment Experiment, MethodRequest Request, Folds? Folds, MethodResult[] Results)
{
    public string Protocol =>
        Folds is null
            ? "trained on the training files, scored on the test files"
            : $"{Folds.Count}-fold cross-validation, {Folds.Description}";

    public TextTable Scores =>
        new(
            ["Method", "Accuracy", "Kappa"],
            Results.Select(result =>
                new[] { result.Method, PlainText.Percent(result.Metrics.Accuracy), $"{result.Metrics.Kappa:0.00}" }
            )
        );

    public static Evaluation Run(Job job, Experiment experiment, MethodRequest request, Folds? folds)
    {
        DecodingMethod[] methods = request.Resolve(job, experiment);
        string Place(int index) => methods.Length > 1 ? $" ({index + 1} of {methods.Length})" : "";
        MethodResult[] results =
        [
            .. methods.Select((method, index) => Score(job, experiment, method, folds, method.Name + Place(index))),
        ];
        if (results.Max(result => result.Metrics.Unscored) is > 0 and int unscored)
            job.Warn($"{PlainText.Count(unscored, "flat or non-finite trial")} got no prediction, which counts as wrong.");
        return new Evaluation(experiment, request, folds, results);
    }

    public static string DescribeChance(DecodingMetrics metrics) =>
        $"Chance is {PlainText.Percent(metrics.ChanceAccuracy)}; with {PlainText.Count(metrics.Trials, "trial")}, "
        + $"an accuracy above {PlainText.Percent(metrics.ChanceThreshold)} beats it (p < 0.05).";

    public static TextTable Confusion(DecodingMetrics metrics) =>
        new(
            ["True \\ predicted", .. metrics.Classes],
            metrics.Classes.Zip(metrics.Confusion, (name, row) => (string[])[name, .. row.Select(count => $"{count}")])
        );

    /// <summary>How the scores came about, a line for each fact.</summary>
    public IEnumerable<string> Describe() =>
        [
            .. Experiment.Describe(Request.Causal),
            .. Experiment.DescribeArtifacts(),
            .. AlignmentNotes.Describe(Request.Alignment),
            .. Request.Scale is { } scale ? [$"Features: {scale.ToString().ToLowerInvariant()} scale"] : (string[])[],
            $"Evaluation: {Protocol}",
            .. DescribeDropping(),
        ];

    public IEnumerable<string> DescribeDropping() =>
        Experiment.DropsArtifacts && Folds is not null
            ?
            [
                "Dropping: marks come from all trials, without labels. "
                    + "No fold trains on a marked trial, but every trial is scored.",
            ]
            : [];

    public IEnumerable<string> DescribeFits() =>
        FittedFilters.Describe(Results.Select(result => (result.Method, result.Filters)));

    private static MethodResult Score(Job job, Experiment experiment, DecodingMethod method, Folds? folds, string title)
    {
        job.Progress($"{title}: training");
        ITransformer model = method.Fit(job.ML, experiment.TrainingRows);
        SpatialFilterTransformer filters = model.FindStep<SpatialFilterTransformer>()!;
        if (folds is null)
            return new(method.Name, DecodingMetrics.Of(model.Transform(experiment.Test!.ToDataView(job.ML))), filters);

        var progress = new FoldProgress(job, title, folds.Count);
        progress.Report(0);
        DecodingMetrics metrics = method.CrossValidate(
            job.ML,
            folds.Rows,
            progress: progress,
            cancellationToken: job.Cancellation
        );
        // The rows hide the labels of dropped trials, which are scored all the same.
        string[] truth = [.. experiment.Training.Trials.Select(trial => trial.Label!)];
        return new(method.Name, new DecodingMetrics(truth, metrics.Predicted), filters);
    }

    private sealed class FoldProgress(Job job, string title, int folds) : IProgress<double>
    {
        public void Report(double value) => job.Progress($"{title}: {value * folds:0} of {folds} folds done");
    }
}
