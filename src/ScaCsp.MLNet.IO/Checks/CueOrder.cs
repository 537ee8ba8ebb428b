namespace ScaCsp.MLNet.IO;

/// <summary>Runs of trials of one class, each of which counts as one block, and the finding that says so.</summary>
internal sealed record ClassRuns(Trial[][] Members, Finding Finding);

/// <summary>
/// Cues that come in long runs of one class are not independent: whatever drifts from one run to the next looks like the task.
/// </summary>
internal static class CueOrder
{
    // In a random order, fewer runs than this many standard deviations below the mean happen once in two hundred recordings.
    private const double Deviations = 2.6;

    // Fewer blocks of a class can never be significant, so their order does not matter.
    private const int FewestOfAClass = 4;

    /// <summary>Null unless the runs are far longer than a random order gives.</summary>
    public static ClassRuns? LongRuns(IReadOnlyList<Trial> trials, TrialLayout layout)
    {
        Trial[] labelled = [.. trials.Where(trial => trial.Label is not null && !trial.IsRepeat)];
        if (labelled.DistinctBy(trial => trial.Label).Count() < 2)
            return null;
        if (InOrder(labelled) is not { } ordered)
            return Drift.PartsClasses(labelled, layout) ? ByClass(labelled) : null;
        Trial[][] runs = RunsOf(ordered);
        if (!AreLong([.. ordered.DistinctBy(trial => (trial.Group, trial.Label))]))
            return null;
        Finding finding = EvaluationFindings.Order.Create(
            $"The {labelled.Length} trials were recorded in only {runs.Length} runs of one class, so slow drift can pass for the "
                + $"task. Each run counts as one block. Record the classes in a random order."
        );
        return new(runs, finding.WithEvidence("runs", runs.Length));
    }

    // Null if files of one class do not say when they were recorded, or if cut trials may have been sorted by class.
    private static Trial[]? InOrder(Trial[] trials)
    {
        var files = trials.GroupBy(trial => trial.Source.File).ToDictionary(own => own.Key, own => own.ToArray());
        static int ClassesOf(Trial[] own) => own.DistinctBy(trial => trial.Label).Count();
        if (files.Values.Any(own => own[0].Onset is null && ClassesOf(own) > 1 && RunsOf(own).Length == ClassesOf(own)))
            return null;
        SourceFile[]? order = RecordingOrder.Of([.. files.Keys]);
        if (order is null && files.Values.All(own => ClassesOf(own) == 1))
            return null;
        return [.. (order ?? [.. files.Keys]).SelectMany(file => files[file])];
    }

    private static Trial[][] RunsOf(Trial[] ordered)
    {
        var runs = new List<List<Trial>>();
        foreach (var (index, trial) in ordered.Index())
        {
            if (index == 0 || trial.Label != ordered[index - 1].Label)
                runs.Add([]);
            runs[^1].Add(trial);
        }
        return [.. runs.Select(run => run.ToArray())];
    }

    // A file with several classes is judged by its own shares of them, since a class that is common there makes long runs by
    // itself.
    private static bool AreLong(Trial[] cues)
    {
        ILookup<bool, Trial[]> files = cues.GroupBy(cue => cue.Source.File)
            .Select(own => own.ToArray())
            .ToLookup(own => own.Any(cue => cue.Label != own[0].Label));
        Trial[][] series = [.. files[true].Append([.. files[false].SelectMany(own => own)]).Where(own => own.Length > 1)];
        var (changes, expected, variance) = (0, 0.0, 0.0);
        foreach (Trial[] own in series)
        {
            double pairs = own.Length * (own.Length - 1.0),
                change = 1 - own.CountBy(cue => cue.Label!).Sum(size => size.Value * (size.Value - 1.0)) / pairs;
            changes += RunsOf(own).Length - 1;
            expected += (own.Length - 1) * change;
            variance += (own.Length - 1) * change * (1 - change);
        }
        return changes < expected - Deviations * Math.Sqrt(variance) || AreRegular(RunsOf(cues));
    }

    // A protocol of blocks has no short run, which in a random order most runs are.
    private static bool AreRegular(Trial[][] runs) =>
        runs.Length == runs.DistinctBy(run => run[0].Label).Count()
            ? runs.All(run => run.Length >= FewestOfAClass)
            : runs.Length >= 4 && runs[..^1].All(run => run.Length >= 3) && runs.Sum(run => run.Length) >= 16;

    private static ClassRuns ByClass(Trial[] trials) =>
        new(
            [.. trials.GroupBy(trial => trial.Label).Select(own => own.ToArray())],
            EvaluationFindings.Order.Create(
                "The files do not say in which order the classes were recorded, but the signal drifts within each class "
                    + "in a way of "
                    + "its own, as when one class is recorded after the other. Each class counts as one block. Record them "
                    + "in a random order."
            )
        );
}
