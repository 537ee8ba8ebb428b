namespace ScaCsp.Cli;

/// <summary>Prints an evaluation as text or JSON.</summary>
internal static class EvaluationOutput
{
    public static void PrintText(Job job, Evaluation evaluation)
    {
        job.Print([.. evaluation.Verdict.Lines(), ""]);
        job.Print(evaluation.Describe());
        job.Print(evaluation.Scores);
        job.Print();
        job.Print(evaluation.DescribeChance());
        if (evaluation.Results is [var only])
            job.Print(Evaluation.Confusion(only.Metrics));
        if (evaluation.DescribeFits().ToArray() is [_, ..] notes)
            job.Print(["", "In the fit on all training trials:", .. notes.Select(note => $"  {note}")]);
    }

    public static void PrintJson(Job job, Evaluation evaluation)
    {
        job.NoteBatch(evaluation.Options.Alignment);
        foreach (string note in evaluation.DescribeDropping())
            job.Report(EvaluationFindings.MarkedTrials.Create(note));
        job.Report(evaluation.Results.SelectMany(result => result.Findings));
        job.PrintJson(
            new
            {
                Verdict = evaluation.Verdict.ToJson(job.Word),
                Results = evaluation.Results.Select(result => new
                {
                    result.Method,
                    result.Metrics.Accuracy,
                    result.Metrics.BalancedAccuracy,
                    result.Metrics.Kappa,
                    result.Metrics.Truth,
                    Predicted = Json.Classes(result.Metrics.Predicted),
                    result.Metrics.PValue,
                    result.Metrics.LogLoss,
                    result.Metrics.MeanConfidence,
                    AccuracyInterval = Json.Pair(result.Metrics.AccuracyInterval),
                    result.Metrics.IndependentUnits,
                    result.Metrics.BeatsChance,
                    result.Metrics.ChanceThreshold,
                    result.Filters.Rank,
                    FittedFilters.Weights(result.Method, result.Filters).Tikhonov,
                    FittedFilters.Weights(result.Method, result.Filters).Stationary,
                    Notes = FittedFilters.Notes(result.Method, result.Filters),
                    Findings = job.JsonOf([.. result.Findings, .. FittedFilters.Findings(result.Method, result.Filters)]),
                }),
                evaluation.Protocol,
                Folds = evaluation.Folds?.Count,
                Alignment = AlignmentNotes.Name(evaluation.Options.Alignment),
                UsedUnlabelledTestData = evaluation.Options.Alignment == AlignmentMode.Batch,
            }
        );
    }
}
