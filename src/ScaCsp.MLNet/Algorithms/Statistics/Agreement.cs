using MathNet.Numerics;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Whether held-out predictions follow the truth, where a binomial test against the commonest class would not tell.
/// </summary>
internal static class Agreement
{
    private const int Shuffles = 1999;

    /// <summary>
    /// Whether the largest class has over a quarter more trials than the smallest. Labels below 0 do not count.
    /// </summary>
    public static bool AreUnequal(IEnumerable<int> labels)
    {
        int[] sizes = [.. labels.Where(label => label >= 0).CountBy(label => label).Select(size => size.Value)];
        return 4 * sizes.Max() > 5 * sizes.Min();
    }

    /// <summary>The mean over the classes of the share that is predicted rightly.</summary>
    public static double BalancedAccuracy(int[] truth, int[] predicted)
    {
        int[] sizes = new int[truth.Max() + 1],
            correct = new int[sizes.Length];
        for (int row = 0; row < truth.Length; row++)
        {
            if (truth[row] < 0)
                continue;
            sizes[truth[row]]++;
            correct[truth[row]] += predicted[row] == truth[row] ? 1 : 0;
        }
        // Rounded, so that equal fractions are ties.
        return Math.Round(sizes.Zip(correct).Where(own => own.First > 0).Average(own => (double)own.Second / own.First), 12);
    }

    /// <summary>How often the predictions would match as well if whole blocks swapped their labels within each stratum.</summary>
    public static double PValue(int[] truth, int[] predicted, int[] groups, int[] strata)
    {
        bool isPlain = truth.Concat(predicted).All(label => label is 0 or 1) && groups.Distinct().Count() == truth.Length;
        if (isPlain && strata.All(stratum => stratum == strata[0]))
            return FishersTest(truth, predicted);
        var shuffler = new LabelShuffler(truth, groups, new int[truth.Length], strata);
        var random = new Random(0);
        double observed = BalancedAccuracy(truth, predicted);
        int asGood = Enumerable.Range(0, Shuffles).Count(_ => BalancedAccuracy(shuffler.Next(random), predicted) >= observed);
        return (asGood + 1.0) / (Shuffles + 1);
    }

    private static double FishersTest(int[] truth, int[] predicted)
    {
        int positives = truth.Sum(),
            called = predicted.Sum(),
            both = truth.Zip(predicted).Count(row => row is (1, 1));
        double LogChance(int hits) =>
            SpecialFunctions.BinomialLn(positives, hits)
            + SpecialFunctions.BinomialLn(truth.Length - positives, called - hits)
            - SpecialFunctions.BinomialLn(truth.Length, called);
        return Math.Min(1, Enumerable.Range(both, Math.Min(positives, called) - both + 1).Sum(hits => Math.Exp(LogChance(hits))));
    }
}
