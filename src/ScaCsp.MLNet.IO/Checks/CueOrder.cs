namespace ScaCsp.MLNet.IO;

/// <summary>
/// Cues that come in long runs of one class are not independent: whatever drifts from one run to the next looks like the task.
/// </summary>
internal static class CueOrder
{
    // In a random order, fewer runs than this many standard deviations below the mean happen once in a thousand recordings.
    private const double Deviations = 3.1;

    /// <summary>A number for each trial that those share which are not independent: its long run, or else its group.</summary>
    public static int[] Blocks(IReadOnlyList<Trial> trials)
    {
        var numbers = trials.Select(trial => trial.Group).Distinct().Index().ToDictionary(item => item.Item, item => item.Index);
        return LongRuns(trials) ?? [.. trials.Select(trial => numbers[trial.Group])];
    }

    public static void Warn(Journal journal, IReadOnlyList<Trial> trials)
    {
        if (LongRuns(trials) is { } runs)
        {
            journal.Report(
                EvaluationFindings.Order.Create(
                    $"The {trials.Count} trials come in only {runs[^1] + 1} runs of one class, so slow drift can pass for the "
                        + $"task. Each run counts as one block. Record the classes in a random order."
                )
            );
        }
    }

    /// <summary>Each trial's run, if the runs are far longer than a random order gives; otherwise null.</summary>
    private static int[]? LongRuns(IReadOnlyList<Trial> trials)
    {
        // Trials that came already cut may have been sorted by class, so their order says nothing.
        if (trials.Any(trial => trial.Onset is null))
            return null;
        int[] runs = new int[trials.Count];
        for (int i = 1; i < runs.Length; i++)
        {
            bool continues = trials[i].Label == trials[i - 1].Label && trials[i].Recording == trials[i - 1].Recording;
            runs[i] = continues ? runs[i - 1] : runs[i - 1] + 1;
        }
        string?[] cues = [.. trials.DistinctBy(trial => (trial.Group, trial.Label)).Select(trial => trial.Label)];
        double pairs = cues.Length - 1,
            change = 1 - cues.CountBy(label => label ?? "").Sum(size => Math.Pow((double)size.Value / cues.Length, 2));
        return runs[^1] < pairs * change - Deviations * Math.Sqrt(pairs * change * (1 - change)) ? runs : null;
    }
}
