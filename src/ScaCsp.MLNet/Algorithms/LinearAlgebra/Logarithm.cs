using System.Runtime.CompilerServices;
using MathNet.Numerics.Integration;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// The logarithm of a positive definite matrix, without its eigenvectors. For x between m and M,
/// log x = log m + ∫ 1 / (m + s) − 1 / (x + s) ds over s ≥ 0, and a tridiagonal matrix is inverted in n² steps.
/// In u = log((s + m) / (s + M)) the integrand has no pole within π of the real axis, so few Gauss points are enough.
/// </summary>
internal static class Logarithm
{
    /// <summary>A matrix whose smallest eigenvalue is under this share of its largest counts as singular.</summary>
    public const double Singular = 1e-9;

    private const int PointStep = Kernels<double>.InverseBlock;

    // Up to the 56 points that the widest spectrum needs.
    private static readonly (double[] Nodes, double[] Weights)[] Rules =
    [
        .. Enumerable
            .Range(1, 7)
            .Select(steps => new GaussLegendreRule(0, 1, steps * PointStep))
            .Select(rule => (rule.Abscissas, rule.Weights)),
    ];

    /// <summary>
    /// Replaces a packed matrix by its logarithm, without allocating. If cheap bounds cannot show that the matrix is far from
    /// singular, leaves it and returns false.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryApply(Span<double> packed, Kernels<double> kernels)
    {
        int size = Packed.Size(packed.Length);
        double scale = Packed.Trace(packed);
        if (!(scale > 1e-300 && double.IsFinite(scale)))
            return false;
        using var reduced = new Tridiagonal(packed, size, scale, kernels);
        var (lowest, highest) = Bounds(reduced.Diagonal, reduced.OffDiagonal);
        if (!(lowest > Singular * highest))
            return false;

        // The error of n points is about exp(−2 n asinh(2π / range)), and exp(−30) is rounding error.
        double range = Math.Log(highest / lowest);
        var (nodes, gaussWeights) = Rules[(int)(15 / Math.Asinh(2 * Math.PI / range)) / PointStep];
        Span<double> shifts = stackalloc double[nodes.Length],
            weights = stackalloc double[nodes.Length];
        double constant = Math.Log(lowest) + Math.Log(scale);
        for (int k = 0; k < nodes.Length; k++)
        {
            double ratio = Math.Exp(-range * nodes[k]);
            shifts[k] = (highest * ratio - lowest) / (1 - ratio);
            weights[k] = -range * gaussWeights[k] * ratio * (highest - lowest) / ((1 - ratio) * (1 - ratio));
            constant -= weights[k] / (shifts[k] + lowest);
        }

        using var logarithm = new Panel<double>(size, size);
        kernels.SumInverses(reduced.Diagonal, reduced.OffDiagonal, shifts, weights, logarithm);
        logarithm.Mirror();
        Congruence.Apply(reduced.FormBasis(), logarithm, packed, kernels);
        Packed.AddToDiagonal(packed, constant);
        return true;
    }

    // Below the spectrum, one over the trace of the inverse, or zero if a pivot is not positive. Above it, Gershgorin's bound.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Lowest, double Highest) Bounds(ReadOnlySpan<double> d, ReadOnlySpan<double> e)
    {
        double inversePivot = 0,
            term = 0,
            trace = 0,
            highest = 0;
        for (int i = 0; i < d.Length; i++)
        {
            double before = i > 0 ? e[i - 1] : 0,
                pivot = d[i] - before * before * inversePivot;
            if (!(pivot > 0))
                return (0, 1);
            term = (1 + before * before * inversePivot * term) / pivot;
            inversePivot = 1 / pivot;
            trace += term;
            highest = Math.Max(highest, d[i] + Math.Abs(before) + (i < e.Length ? Math.Abs(e[i]) : 0));
        }
        return (1 / trace, Math.Max(highest, 2 / trace));
    }
}
