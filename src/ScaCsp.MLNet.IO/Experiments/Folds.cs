using Microsoft.ML;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet.IO;

/// <summary>The training trials with a Fold column, and how it was made.</summary>
internal sealed record Folds(IDataView Rows, int Count, string Description)
{
    private const int DefaultCount = 10;

    public static Folds Assign(Experiment experiment, EvaluationOptions options)
    {
        var (journal, rule, wanted, seed) = (experiment.Journal, options.FoldBy ?? default, options.Folds, options.Seed);
        if (wanted < 2)
            throw Errors.Argument($"{Setting.Of(nameof(options.Folds))} must be at least 2, not {wanted}.");
        IReadOnlyList<Trial> trials = experiment.Training.Trials;
        if (rule != FoldRule.File && WithinBlocks(experiment, wanted) is { } within)
            return within;
        string UnitOf(Trial trial) => rule == FoldRule.File ? trial.Recording : trial.Group;
        string[] units = [.. trials.Select(UnitOf).Distinct()];
        bool isGrouped = units.Length < trials.Count;
        string unit =
            rule == FoldRule.File ? "file"
            : isGrouped ? "block"
            : "trial";
        if (Math.Max(2, wanted ?? 0) > units.Length)
        {
            Notice remedy =
                units.Length < 2
                    ? (Notice)$"Give more {unit}s, or {Setting.Of("TestFiles", words: "test files")}."
                    : (Notice)$"Use {Setting.Of(nameof(options.Folds), $"{units.Length}")} or fewer.";
            throw Errors.Argument($"{wanted ?? 2} folds need as many {unit}s, but the data has {units.Length}. {remedy}");
        }
        var spread = trials
            .GroupBy(trial => trial.Label)
            .Select(members => (members.Key, Units: members.DistinctBy(UnitOf).Count()))
            .ToArray();
        int count =
            wanted
            ?? (
                rule == FoldRule.Stratified && !isGrouped
                    ? DefaultFor(journal, spread.Min(label => label.Units), "trial", "the smallest class")
                    : DefaultFor(journal, units.Length, unit, "the data")
            );
        if (isGrouped)
        {
            journal.Report(
                spread
                    .Where(label => label.Units == 1)
                    .Select(label =>
                        EvaluationFindings.LoneBlock.Create(
                            $"The class {label.Key} is in only one {unit}, so the fold that tests it never trains on it."
                        )
                    )
            );
        }

        MLContext ml = journal.ML;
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

    /// <summary>
    /// A class that lies in a single block could never be both trained on and tested, so that block is cut into consecutive
    /// stretches. Null if no class needs this, or one has too few trials for it.
    /// </summary>
    private static Folds? WithinBlocks(Experiment experiment, int? wanted)
    {
        IReadOnlyList<Trial> trials = experiment.Training.Trials;
        (string? Label, string Group)[] lone =
        [
            .. trials
                .GroupBy(trial => trial.Label, trial => trial.Group)
                .Where(blocks => blocks.Distinct().Count() == 1)
                .Select(blocks => (blocks.Key, blocks.First())),
        ];
        (string, int) PieceOf(Trial trial) => (trial.Group, lone.Any(block => block.Group == trial.Group) ? trial.Cluster : -1);
        (string, int)[][] classes =
        [
            .. trials.DistinctBy(PieceOf).GroupBy(trial => trial.Label, PieceOf).Select(pieces => pieces.ToArray()),
        ];
        int most = classes.Min(pieces => pieces.Length);
        if (lone.Length == 0 || most < 2)
            return null;
        if (wanted > most)
        {
            throw Errors.Argument(
                $"{wanted} folds need as many windows or blocks of each class, but one has {most}. "
                    + $"Use {Setting.Of(nameof(EvaluationOptions.Folds), $"{most}")} or fewer."
            );
        }
        int count = wanted ?? Math.Min(most, DefaultCount);
        var folds = classes
            .SelectMany(pieces =>
                pieces.Select((piece, index) => KeyValuePair.Create(piece, (int)((long)index * count / pieces.Length)))
            )
            .ToDictionary();
        experiment.Journal.Report(
            EvaluationFindings.LoneBlock.Create(
                $"The trials of {PlainText.List(lone.Select(block => block.Label!))} are in only one block each, "
                    + "so folds train and test on parts of the same block. The accuracy is probably too high."
            )
        );
        IDataView rows = RowKeys.Append(experiment.AllRows, "Fold", [.. trials.Select(trial => folds[PieceOf(trial)])], count);
        return new(rows, count, "in time order within blocks");
    }

    private static int DefaultFor(Journal journal, int available, string unit, string owner)
    {
        if (available is >= 2 and < DefaultCount)
            journal.Report(
                EvaluationFindings.FewerFolds.Create(
                    $"Using {available} folds, not {DefaultCount}, because {owner} has only {available} {unit}s."
                )
            );
        return Math.Clamp(available, 2, DefaultCount);
    }

    // Chronological folds of rows would cut through a block.
    private static IDataView InOrder(MLContext ml, IDataView rows, string[] groups, int count)
    {
        var folds = groups.Select((group, index) => KeyValuePair.Create(group, (int)((long)index * count / groups.Length)));
        return ml.Transforms.Conversion.MapValue("Fold", folds, "Group").Fit(rows).Transform(rows);
    }
}
