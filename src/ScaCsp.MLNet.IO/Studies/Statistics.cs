using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ScaCsp.MLNet.IO;

/// <summary>Intervals and tests in which each person counts once.</summary>
internal static class Statistics
{
    public const double Significance = 0.05;

    private const int MostForExactTest = 200;

    public static Estimate Estimate(IReadOnlyList<double> values)
    {
        double mean = values.Average();
        // Equal scores are chance, and do not show that people never differ.
        if (values.Max() - values.Min() < 1e-12)
            return new(mean, null, null);
        double error = values.StandardDeviation() / Math.Sqrt(values.Count),
            reach = error * StudentT.InvCDF(0, 1, values.Count - 1, 1 - Significance / 2);
        return new(mean, mean - reach, mean + reach);
    }

    /// <summary>Null if any value is missing: a mean over some could not be compared with a mean over all.</summary>
    public static double? MeanOfAll(IEnumerable<double?> values) =>
        values.ToArray() is var all && all.Contains(null) ? null : all.Average();

    /// <summary>Wilcoxon's two-sided test. Zeros are left out, and ties share their rank.</summary>
    public static double SignedRankTest(IEnumerable<double> differences)
    {
        double[] changes = [.. differences.Where(difference => difference != 0)];
        // Doubled, shared ranks are whole numbers too.
        int[] ranks = [.. changes.Select(Math.Abs).Ranks().Select(rank => (int)Math.Round(2 * rank))];
        long total = ranks.Sum(rank => (long)rank),
            positive = ranks.Where((_, index) => changes[index] > 0).Sum(rank => (long)rank),
            smaller = Math.Min(positive, total - positive);
        double tail =
            ranks.Length <= MostForExactTest
                ? ShareOfSumsUpTo((int)smaller, ranks)
                : Normal.CDF(total / 2.0, Math.Sqrt(ranks.Sum(rank => (double)rank * rank) / 4), smaller);
        return Math.Min(1, 2 * tail);
    }

    /// <summary>The fewest people with whom one of this many corrected tests can be significant.</summary>
    public static int FewestPeopleFor(int tests) => (int)Math.Floor(Math.Log2(2 * tests / Significance)) + 1;

    /// <summary>Holm's correction, which holds the chance of any false finding to the significance level.</summary>
    public static double[] Holm(IReadOnlyList<double> pValues)
    {
        double[] corrected = new double[pValues.Count];
        double highest = 0;
        foreach (var (place, test) in Enumerable.Range(0, pValues.Count).OrderBy(test => pValues[test]).Index())
            corrected[test] = highest = Math.Clamp((pValues.Count - place) * pValues[test], highest, 1);
        return corrected;
    }

    // Each rank is in the sum with probability one half.
    private static double ShareOfSumsUpTo(int limit, int[] ranks)
    {
        double[] shares = new double[limit + 1];
        shares[0] = 1;
        foreach (int rank in ranks)
        {
            for (int sum = limit; sum >= 0; sum--)
                shares[sum] = (shares[sum] + (sum >= rank ? shares[sum - rank] : 0)) / 2;
        }
        return shares.Sum();
    }
}
