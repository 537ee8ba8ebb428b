using MathNet.Numerics.Distributions;

namespace ScaCsp.Benchmarks;

/// <summary>How often cross-validation says that simulated noise beats chance. A valid test does so 5% of the time.</summary>
internal static class ChanceReport
{
    private const int Channels = 32,
        Samples = 128;

    private static readonly (int Blocks, int Windows, string Method)[] Cases =
        [(42, 1, "scacsp"), (42, 1, "tangent"), (14, 3, "scacsp"), (20, 4, "scacsp")];

    public static void Print(int sets)
    {
        Table.Header($"{sets} sets of noise, {Channels} channels", "Method", "Beats chance", "By a binomial test");
        foreach (var (blocks, windows, name) in Cases)
        {
            var method = new DecodingMethod(name) { Band = null, Permutations = null };
            var runs = new DecodingMetrics[sets];
            Parallel.For(0, sets, seed =>
            {
                var ml = new MLContext(seed);
                IDataView data = ml.Data.LoadFromEnumerable(Noise(blocks, windows, seed));
                data = windows > 1
                    ? ml.Data.AssignGroupedFolds(data, "Group", seed: seed)
                    : ml.Data.AssignStratifiedFolds(data, seed: seed);
                runs[seed] = (method with { Seed = seed }).CrossValidate(ml, data);
            });
            string Share(Func<DecodingMetrics, bool> claims) =>
                FormattableString.Invariant($"{100.0 * runs.Count(claims) / sets:0.0}%");
            Table.Row(
                windows > 1 ? $"{blocks} blocks of {windows} windows" : $"{blocks} trials",
                $"`{name}`",
                Share(run => run.BeatsChance),
                Share(run => new DecodingMetrics(run.Truth, run.Predicted).BeatsChance)
            );
        }
    }

    // The windows of a block share their channels' gains.
    private static List<Row> Noise(int blocks, int windows, int seed)
    {
        var normal = new Normal(0, 1, new Random(seed));
        var rows = new List<Row>();
        for (int block = 0; block < blocks; block++)
        {
            double[] gains = [.. normal.Samples().Take(Channels).Select(draw => windows > 1 ? Math.Exp(0.3 * draw) : 1)];
            for (int window = 0; window < windows; window++)
            {
                float[] trial = [.. gains.SelectMany(gain => normal.Samples().Take(Samples), (gain, z) => (float)(gain * z))];
                rows.Add(new Row(trial, block % 2, block));
            }
        }
        return rows;
    }

    private sealed record Row([property: Microsoft.ML.Data.VectorType(Channels, Samples)] float[] Trial, int Label, int Group);
}
