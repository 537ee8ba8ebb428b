namespace ScaCsp.MLNet.Onnx;

/// <summary>
/// The logarithm of positive definite matrices from products alone, since ONNX has no eigensolver: three square roots draw
/// the eigenvalues together, and a Chebyshev series covers the interval that is left.
/// </summary>
internal static class LogarithmGraph
{
    /// <summary>
    /// The smallest eigenvalue, as a share of the matrix's norm, that stands clear of single precision's rounding.
    /// </summary>
    public const double SmallestEigenvalue = 2.5e-7;

    private const int Roots = 3;
    private const double Accuracy = 1e-7;

    // The squared error of a square root that has converged is below 1e-8, and of one that has not, near 1.
    private const double LargestResidual = 1e-5;

    /// <summary>Of trials × size × size. NaN for a matrix with an eigenvalue well below <paramref name="smallest"/>.</summary>
    public static Tensor Logarithm(this Tensor matrices, int size, double smallest = SmallestEigenvalue)
    {
        // The trace first, so that no square leaves single precision's range.
        Tensor identity = matrices.Identity(size),
            trace = matrices.Trace(size),
            unitTrace = matrices / trace,
            norm = (unitTrace * unitTrace).Sum(1, 2).Sqrt(),
            root = unitTrace / norm;
        for (int taken = 0; taken < Roots; taken++)
        {
            smallest = Math.Sqrt(smallest);
            (root, Tensor inverse) = SquareRoot(root, identity, smallest);
            if (taken > 0)
                continue;
            Tensor error = inverse.Times(root) - identity;
            root = root.MissingUnlessPositive(root.Constant(LargestResidual) - (error * error).Sum(1, 2));
        }
        return Series(root, identity, smallest) * (1 << Roots) + identity * (trace * norm).Log();
    }

    // The coupled Newton-Schulz iteration, for a root with eigenvalues from `lowest` to 1. Each step is stretched so that both
    // ends of that interval land on one value, which halves the steps. Stretching fully would fold the largest onto zero.
    private static (Tensor Root, Tensor Inverse) SquareRoot(Tensor matrices, Tensor identity, double lowest)
    {
        (Tensor root, Tensor inverse) = (matrices, identity);
        while (1 - lowest > Accuracy)
        {
            double end = Math.Max(lowest, 0.1),
                stretch = Math.Sqrt(3 / (1 + end + end * end));
            (double constant, double linear) = (1.5 * stretch, 0.5 * Math.Pow(stretch, 3));
            Tensor step = inverse.Times(root) * -linear + identity * constant;
            (root, inverse) = (root.Times(step), step.Times(inverse));
            lowest *= constant - linear * lowest * lowest;
        }
        return (root, inverse);
    }

    // On [a², 1], log x = 2 log((1 + a) / 2) − 2 Σ qᵏ Tₖ(u) / k, with q = (a − 1) / (a + 1) and u = x mapped to [−1, 1].
    private static Tensor Series(Tensor matrices, Tensor identity, double lowest)
    {
        double a = Math.Sqrt(lowest),
            q = (a - 1) / (a + 1);
        Tensor u = matrices * (2 / (1 - lowest)) - identity * ((1 + lowest) / (1 - lowest)),
            twice = u * 2,
            sum = identity * (2 * Math.Log((1 + a) / 2)) + u * (-2 * q);
        (Tensor previous, Tensor term) = (identity, u);
        for (int k = 2; Math.Pow(-q, k) / k > Accuracy / (1 << Roots); k++)
        {
            (previous, term) = (term, twice.Times(term) - previous);
            sum += term * (-2 * Math.Pow(q, k) / k);
        }
        return sum;
    }
}
