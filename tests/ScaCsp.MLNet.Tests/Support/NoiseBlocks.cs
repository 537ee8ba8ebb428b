namespace ScaCsp.MLNet.Tests;

/// <summary>Simulated noise in blocks of alternating label. Each block has channel gains of its own.</summary>
internal static class NoiseBlocks
{
    public static Simulated Create(int blocks, int windows, int seed)
    {
        var random = new Random(seed);
        double[,] gains = Simulated.MatrixOf(blocks, 8, (_, _) => Math.Exp(0.5 * Simulated.Gaussian(random)));
        return Simulated
            .Create(blocks * windows, 2, effect: 1, seed: seed)
            .With((row, index) =>
            {
                int block = index / windows;
                (row.Label, row.Recording) = ($"class{block % 2}", $"block{block}");
                row.Trial = [.. row.Trial.Select((value, at) => (float)(value * gains[block, at / 100]))];
            });
    }

    public static IDataView Grouped(this Simulated blocks, MLContext ml) =>
        ml.Transforms.CopyColumns("Group", "Recording").FitTransform(blocks.View(ml));
}
