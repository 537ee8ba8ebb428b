using MathNet.Numerics;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Gives whole blocks each other's labels: within a fold, and between folds of as many blocks. Stratified folds thus stay as
/// balanced as the true labels made them. Otherwise shuffled labels would score worse than noise does.
/// </summary>
internal sealed class LabelShuffler
{
    private readonly int[] _labels;

    // For each size of fold: its folds, their blocks, and those blocks' rows.
    private readonly int[][][][] _peers;

    /// <summary>Takes each row's label (−1 stays as it is), group and fold, and perhaps a stratum that no label leaves.</summary>
    public LabelShuffler(int[] labels, int[] groups, int[] folds, int[]? strata = null)
    {
        _labels = labels;
        int[] rows = [.. Enumerable.Range(0, labels.Length).Where(row => labels[row] >= 0)];
        int[] blockOf = Blocks.Of([.. rows.Select(row => labels[row])], [.. rows.Select(row => groups[row])]);
        int[][] blocks = [.. rows.Index().GroupBy(row => blockOf[row.Index], row => row.Item).Select(block => block.ToArray())];
        BlockCount = blocks.Length;
        SplitsBlocks = blocks.Any(block => block.Any(row => folds[row] != folds[block[0]]));
        _peers =
        [
            .. blocks
                .GroupBy(block => (folds[block[0]], strata?[block[0]]))
                .Select(fold => fold.ToArray())
                .GroupBy(fold => (fold.Length, strata?[fold[0][0]]))
                .Select(peers => peers.ToArray()),
        ];
    }

    public int BlockCount { get; }

    /// <summary>Whether a block lies in several folds, so that a model is tested on a block that it was trained on.</summary>
    public bool SplitsBlocks { get; }

    /// <summary>One over the number of different shuffles. Those that only rename the classes score alike, and are one.</summary>
    public double SmallestPValue
    {
        get
        {
            static double LogOrders<T>(IEnumerable<T> items)
                where T : notnull =>
                SpecialFunctions.FactorialLn(items.Count())
                - items.CountBy(item => item).Sum(same => SpecialFunctions.FactorialLn(same.Value));
            double shuffles = _peers.Sum(peers =>
                LogOrders(peers.Select(fold => string.Join(',', LabelsOf(fold).Order())))
                + peers.Sum(fold => LogOrders(LabelsOf(fold)))
            );
            double renamings = _peers
                .SelectMany(peers => peers.SelectMany(LabelsOf))
                .CountBy(label => label)
                .CountBy(size => size.Value)
                .Sum(equallyLarge => SpecialFunctions.FactorialLn(equallyLarge.Value));
            return Math.Min(1, Math.Exp(renamings - shuffles));
        }
    }

    public int[] Next(Random random)
    {
        int[] shuffled = [.. _labels];
        foreach (int[][][] peers in _peers)
        {
            int[][] dealt = [.. peers.Select(LabelsOf)];
            random.Shuffle(dealt);
            foreach (var (fold, labels) in peers.Zip(dealt))
            {
                random.Shuffle(labels);
                foreach (var (block, label) in fold.Zip(labels))
                    Array.ForEach(block, row => shuffled[row] = label);
            }
        }
        return shuffled;
    }

    private int[] LabelsOf(int[][] fold) => [.. fold.Select(block => _labels[block[0]])];
}
