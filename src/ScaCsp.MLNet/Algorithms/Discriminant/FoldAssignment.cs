namespace ScaCsp.MLNet.Algorithms;

/// <summary>Gives each row a fold, from 0.</summary>
internal static class FoldAssignment
{
    /// <summary>
    /// Deals each class's shuffled rows round the folds. The result does not depend on what the classes are called.
    /// </summary>
    public static int[] Stratified(IReadOnlyList<int> labels, int folds, int seed)
    {
        int[] assigned = new int[labels.Count];
        int next = 0;
        foreach (int row in Shuffled(labels.Count, seed).GroupBy(row => labels[row]).SelectMany(members => members))
            assigned[row] = next++ % folds;
        return assigned;
    }

    /// <summary>Places whole groups, largest first, each in the fold that has least of the group's classes.</summary>
    public static int[] Grouped(IReadOnlyList<int> groups, IReadOnlyList<int> labels, int folds, int seed)
    {
        int[] assigned = new int[groups.Count],
            sizes = new int[folds];
        var held = new Dictionary<(int Fold, int Label), int>();
        foreach (
            var members in Shuffled(groups.Count, seed).GroupBy(row => groups[row]).OrderByDescending(group => group.Count())
        )
        {
            int fold = Enumerable
                .Range(0, folds)
                .MinBy(candidate =>
                    (members.Sum(row => (long)held.GetValueOrDefault((candidate, labels[row]))), sizes[candidate])
                );
            foreach (int row in members)
            {
                assigned[row] = fold;
                sizes[fold]++;
                held[(fold, labels[row])] = held.GetValueOrDefault((fold, labels[row])) + 1;
            }
        }
        return assigned;
    }

    /// <summary>Consecutive runs of rows, of sizes that differ by one at most.</summary>
    public static int[] Chronological(int count, int folds) =>
        [.. Enumerable.Range(0, count).Select(row => (int)((long)row * folds / count))];

    /// <summary>Consecutive runs of each class's rows.</summary>
    public static int[] InOrderByClass(IReadOnlyList<int> labels, int folds)
    {
        int[] assigned = new int[labels.Count];
        foreach (var members in Enumerable.Range(0, labels.Count).GroupBy(row => labels[row]))
        {
            foreach (var (row, fold) in members.Zip(Chronological(members.Count(), folds)))
                assigned[row] = fold;
        }
        return assigned;
    }

    private static int[] Shuffled(int count, int seed)
    {
        int[] rows = [.. Enumerable.Range(0, count)];
        new Random(seed).Shuffle(rows);
        return rows;
    }
}
