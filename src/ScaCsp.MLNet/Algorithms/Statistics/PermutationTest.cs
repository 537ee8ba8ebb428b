namespace ScaCsp.MLNet.Algorithms;

/// <summary>How often shuffled labels score as well as the true ones.</summary>
/// <param name="PValue">The share that do, counting the true labels among them.</param>
/// <param name="Permutations">The shuffles that were scored.</param>
/// <param name="Threshold">The score to pass for a significant result; null if the shuffles do not tell.</param>
internal sealed record PermutationTest(double PValue, int Permutations, double? Threshold)
{
    public const double Significance = 0.05;

    /// <summary>With fewer shuffles, no p-value is significant.</summary>
    public const int FewestUseful = 20;

    // Fixed, so that the result does not depend on the number of threads.
    private const int Batch = 4;

    /// <summary>Stops as soon as the p-value is sure to be above 0.1 (Besag and Clifford, 1991), which keeps it valid.</summary>
    public static PermutationTest Run(double observed, int most, Func<int[]> shuffle, Func<int[], double> score, bool inParallel)
    {
        int enough = Math.Max(10, most / 10),
            asGood = 0;
        var scores = new List<double>();
        while (scores.Count < most)
        {
            int[][] labels = [.. Enumerable.Range(0, Math.Min(Batch, most - scores.Count)).Select(_ => shuffle())];
            double[] batch = new double[labels.Length];
            Workers.For(batch.Length, inParallel, index => batch[index] = score(labels[index]));
            foreach (double next in batch)
            {
                scores.Add(next);
                if (next >= observed && ++asGood == enough)
                    return new PermutationTest((double)asGood / scores.Count, scores.Count, null);
            }
        }
        int allowed = Enumerable.Range(0, most).Count(count => (count + 1.0) / (most + 1.0) < Significance);
        return new((asGood + 1.0) / (most + 1.0), most, allowed > 0 ? scores.OrderDescending().ElementAt(allowed - 1) : null);
    }
}
