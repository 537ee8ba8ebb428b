namespace ScaCsp.Cli;

/// <summary>What a fold keeps together.</summary>
internal enum FoldRule
{
    Stratified,
    File,
    Time,
}

/// <summary>The training trials with a Fold column, and how it was made.</summary>
internal sealed record Folds(IDataView Rows, int Count, string Description)
{
    private const int DefaultCount = 10;

    public static Folds Assign(Job job, Experiment experiment, FoldRule rule, int? wanted, int seed)
    {
        IReadOnlyList<Trial> trials = experiment.Training.Trials;
        string UnitOf(Trial trial) => rule == FoldRule.File ? trial.Recording : trial.Group;
        string[] units = [.. trials.Select(UnitOf).Distinct()];
        bool isGrouped = units.Length < trials.Count;
        string unit =
            rule == FoldRule.File ? "file"
            : isGrouped ? "block"
            : "trial";
        if (Math.Max(2, wanted ?? 0) > units.Length)
        {
            throw new ArgumentException(
                $"{wanted ?? 2} folds need as many {unit}s, but the data has {units.Length}. "
                    + (units.Length < 2 ? $"Give more {unit}s, or --test." : $"Use --folds {units.Length} or fewer.")
            );
        }
        var spread = trials
            .GroupBy(trial => trial.Label)
            .Select(members => (members.Key, Units: members.DistinctBy(UnitOf).Count()))
            .ToArray();
        int count = wanted
            ?? (
                rule == FoldRule.Stratified && !isGrouped
                    ? DefaultFor(job, spread.Min(label => label.Units), "trial", "the smallest class")
                    : DefaultFor(job, units.Length, unit, "the data")
            );
        if (isGrouped)
        {
            job.Warn(
                spread
                    .Where(label => label.Units == 1)
                    .Select(label =>
                        $"The class {label.Key} is in only one {unit}, so the fold that tests it never trains on it."
                    )
            );
        }

        MLContext ml = job.ML;
        IDataView rows = experiment.AllRows;
        string blocks = isGrouped ? ", each block's windows in one fold" : "";
        return rule switch
        {
            FoldRule.File => new(ml.Data.AssignGroupedFolds(rows, "Recording", count, seed: seed), count, "by file"),
            FoldRule.Time when isGrouped => new(InOrder(ml, rows, units, count), count, $"in time order{blocks}"),
            FoldRule.Time => new(ml.Data.AssignChronologicalFolds(rows, count), count, "in time order"),
            _ when isGrouped => new(
                ml.Data.AssignGroupedFolds(rows, "Group", count, seed: seed),
                count,
                $"grouped{blocks}, seed {seed}"
            ),
            _ => new(ml.Data.AssignStratifiedFolds(rows, count, seed: seed), count, $"stratified, seed {seed}"),
        };
    }

    private static int DefaultFor(Job job, int available, string unit, string owner)
    {
        if (available is >= 2 and < DefaultCount)
            job.Note($"Using {available} folds, not {DefaultCount}, because {owner} has only {available} {unit}s.");
        return Math.Clamp(available, 2, DefaultCount);
    }

    // Chronological folds of rows would cut through a block.
    private static IDataView InOrder(MLContext ml, IDataView rows, string[] groups, int count)
    {
        var folds = groups.Select((group, index) => KeyValuePair.Create(group, (int)((long)index * count / groups.Length)));
        return ml.Transforms.Conversion.MapValue("Fold", folds, "Group").Fit(rows).Transform(rows);
    }
}
