namespace ScaCsp.MLNet.Algorithms;

/// <summary>Independent units: a block is a run of one label within a group, such as the windows of one cue.</summary>
internal static class Blocks
{
    /// <summary>Each row's block, numbered from 0 in order of appearance.</summary>
    public static int[] Of<TLabel>(IReadOnlyList<TLabel> labels, IReadOnlyList<int> groups)
    {
        var latest = new Dictionary<int, (TLabel Label, int Block)>();
        int[] blocks = new int[labels.Count];
        for (int row = 0, count = 0; row < blocks.Length; row++)
        {
            if (!latest.TryGetValue(groups[row], out var run) || !Equals(run.Label, labels[row]))
                latest[groups[row]] = run = (labels[row], count++);
            blocks[row] = run.Block;
        }
        return blocks;
    }

    /// <summary>How many blocks of equal size these are worth (Kish's effective sample size).</summary>
    public static int EffectiveCount(int[] blocks) =>
        (int)Math.Round(Math.Pow(blocks.Length, 2) / blocks.CountBy(block => block).Sum(size => Math.Pow(size.Value, 2)));
}
