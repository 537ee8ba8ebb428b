using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>What a share of successes among independent units says.</summary>
internal static class Proportion
{
    /// <summary>Wilson's 95% interval.</summary>
    public static (double Low, double High) Interval(double share, int units)
    {
        double z = Normal.InvCDF(0, 1, 1 - PermutationTest.Significance / 2),
            pull = z * z / units;
        double centre = (share + pull / 2) / (1 + pull),
            radius = Math.Sqrt(pull * (share * (1 - share) + pull / 4)) / (1 + pull);
        return (Math.Clamp(centre - radius, 0, share), Math.Clamp(centre + radius, share, 1));
    }

    /// <summary>How likely so many successes or more are by chance.</summary>
    public static double Tail(int successes, int units, double chance) =>
        successes <= 0 ? 1
        : successes > units ? 0
        : SpecialFunctions.BetaRegularized(successes, units - successes + 1, chance);

    /// <summary>The fewest successes that are significant; one more than the units if none are.</summary>
    public static int FewestSignificant(int units, double chance) =>
        Enumerable
            .Range((int)(units * chance), units + 2)
            .First(successes => Tail(successes, units, chance) < PermutationTest.Significance);
}
