using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Shrinks a packed covariance toward (trace / channels) · I.</summary>
internal static class CovarianceShrinker
{
    public static void Shrink(Span<double> packed, double share)
    {
        double meanVariance = Packed.Trace(packed) / Packed.Size(packed.Length);
        TensorPrimitives.Multiply(packed, 1 - share, packed);
        Packed.AddToDiagonal(packed, share * meanVariance);
    }

    /// <summary>
    /// The oracle-approximating share of Chen et al. (2010), without its 2 / channels terms, as scikit-learn has it.
    /// </summary>
    public static double OasShare(ReadOnlySpan<double> packed, int samples)
    {
        double trace = Packed.Trace(packed),
            squares = TensorPrimitives.SumOfSquares(packed);
        double spread = squares - trace * trace / Packed.Size(packed.Length);
        return spread > 0 ? Math.Min(1, (squares + trace * trace) / ((samples + 1.0) * spread)) : 1;
    }
}
