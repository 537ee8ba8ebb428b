namespace ScaCsp.Cli;

/// <summary>Prints an evaluation as text or JSON.</summary>
internal static class EvaluationOutput
{
    public static void PrintText(Job job, Evaluation evaluation)
    {
        job.Print(evaluation.Describe());
        job.Print(evaluation.Scores);
        job.Print();
        job.Print(Evaluation.DescribeChance(evaluation.Results[0].Metrics));
        if (evaluation.Results is [var only])
            job.Print(Evaluation.Confusion(only.Metrics));
        if (evaluation.DescribeFits().ToArray() is [_, ..] notes)
            job.Print(["", "In the fit on all training trials:", .. notes.Select(note => $"  {note}")]);
    }

    public static void PrintJson(Job job, Evaluation evaluation)
    {
        job.NoteBatch(evaluation.Options.Alignment);
        foreach (string note in evaluation.DescribeDropping())
            job.Note(note);
        job.PrintJson(
            new
            {
                Results = evaluation.Results.Select(result => new
                {
                    result.Method,
                    result.Metrics.Accuracy,
                    result.Metrics.Kappa,
                    result.Metrics.Truth,
                    Predicted = Json.Classes(result.Metrics.Predicted),
                    result.Metrics.ChanceThreshold,
                    result.Filters.Rank,
                    FittedFilters.Weights(result.Method, result.Filters).Tikhonov,
                    FittedFilters.Weights(result.Method, result.Filters).Stationary,
                    Notes = FittedFilters.Notes(result.Method, result.Filters),
                }),
                evaluation.Protocol,
                Folds = evaluation.Folds?.Count,
                Alignment = AlignmentNotes.Name(evaluation.Options.Alignment),
                UsedUnlabelledTestData = evaluation.Options.Alignment == AlignmentMode.Batch,
            }
        );
    }
}
