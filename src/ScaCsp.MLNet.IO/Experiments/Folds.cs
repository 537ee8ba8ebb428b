using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>The plan of a cross-validation.</summary>
/// <param name="OfTrials">Each training trial's fold, numbered from 0 in order of appearance.</param>
/// <param name="Count">The number of folds.</param>
/// <param name="Description">How they were made.</param>
internal sealed record Folds(int[] OfTrials, int Count, string Description)
{
    private const int DefaultCount = 10;

    /// <summary>Each trial's file, if the test against chance must compare trials within files.</summary>
    public int[]? Strata { get; private init; }

    public static Folds Assign(Experiment experiment, EvaluationOptions options)
    {
        int[]? strata = LopsidedFilesCheck.Strata(experiment.Training.Trials);
        Folds folds = Assign(experiment, options, strata);
        List<int> seen = [.. folds.OfTrials.Distinct()];
        return folds with { OfTrials = [.. folds.OfTrials.Select(fold => seen.IndexOf(fold))], Strata = strata };
    }

    private static Folds Assign(Experiment experiment, EvaluationOptions options, int[]? strata)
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
        static int[] Read(IDataView assigned) => DecodingMethod.FoldsOf(assigned, "Fold");
        return rule switch
        {
            FoldRule.File => new(Read(ml.Data.AssignGroupedFolds(rows, "Recording", count, seed: seed)), count, "by file"),
            FoldRule.Time => new(InOrder(trials, count), count, $"in time order{blocks}"),
            _ when isGrouped => new(
                Read(ml.Data.AssignGroupedFolds(rows, "Group", count, seed: seed)),
                count,
                $"grouped{blocks}, seed {seed}"
            ),
            _ when strata is not null => new(
                WithinFiles(trials, strata, count, seed),
                count,
                $"stratified within each file, seed {seed}"
            ),
            _ => new(Read(ml.Data.AssignStratifiedFolds(rows, count, seed: seed)), count, $"stratified, seed {seed}"),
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
        return new([.. trials.Select(trial => folds[PieceOf(trial)])], count, "in time order within blocks");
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

    // Whole groups, in the order in which the files were recorded if that is known.
    private static int[] InOrder(IReadOnlyList<Trial> trials, int count)
    {
        ILookup<SourceFile, Trial> files = trials.ToLookup(trial => trial.Source.File);
        IEnumerable<Trial> ordered =
            files.All(file => file.Key.HasOneClass) && RecordingOrder.Of([.. files.Select(file => file.Key)]) is { } order
                ? order.SelectMany(file => files[file])
                : trials;
        string[] groups = [.. ordered.Select(trial => trial.Group).Distinct()];
        var folds = groups.Zip(FoldAssignment.Chronological(groups.Length, count)).ToDictionary();
        return [.. trials.Select(trial => folds[trial.Group])];
    }

    // Each file is dealt by itself and onto folds at random, as the test against chance deals its shuffles.
    private static int[] WithinFiles(IReadOnlyList<Trial> trials, int[] strata, int count, int seed)
    {
        int[] labels = TrialGroups.NumberedBy(trials, trial => trial.Label!),
            folds = new int[trials.Count],
            names = [.. Enumerable.Range(0, count)];
        var random = new Random(seed);
        foreach (int[] rows in Enumerable.Range(0, trials.Count).GroupBy(row => strata[row]).Select(file => file.ToArray()))
        {
            random.Shuffle(names);
            foreach (
                var (row, fold) in rows.Zip(FoldAssignment.Stratified([.. rows.Select(row => labels[row])], count, random.Next()))
            )
                folds[row] = names[fold];
        }
        return folds;
    }
}
