namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Pham's (2001) approximate joint diagonalisation: one transform under which several covariances are all nearly diagonal.
/// It improves one pair of rows at a time.
/// </summary>
internal static class JointDiagonaliser
{
    private const int MostSweeps = 100;
    private const double Tolerance = 1e-10;

    /// <summary>Changes the rows of <paramref name="transform"/>, and the matrices with them, in place.</summary>
    /// <param name="transform">Where to start.</param>
    /// <param name="matrices">Positive definite, and already under that transform.</param>
    public static void Run(Matrix transform, Matrix[] matrices)
    {
        int size = transform.Rows;
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            double gain = 0;
            for (int i = 1; i < size; i++)
            {
                for (int j = 0; j < i; j++)
                    gain += Improve(transform, matrices, i, j);
            }
            if (gain <= Tolerance * size * size)
                return;
        }
    }

    // A Newton step on the pair. Returns about how much the criterion fell.
    private static double Improve(Matrix transform, Matrix[] matrices, int i, int j)
    {
        double slopeI = 0,
            slopeJ = 0,
            curveI = 0,
            curveJ = 0;
        foreach (Matrix c in matrices)
        {
            double overI = 1 / (matrices.Length * c[i, i]),
                overJ = 1 / (matrices.Length * c[j, j]);
            (slopeI, slopeJ) = (slopeI + c[i, j] * overI, slopeJ + c[i, j] * overJ);
            (curveI, curveJ) = (curveI + c[j, j] * overI, curveJ + c[i, i] * overJ);
        }
        // Two rows whose variances keep one ratio in all the matrices cannot be told apart, and would make this singular.
        (curveI, curveJ) = (curveI * (1 + 1e-9), curveJ * (1 + 1e-9));
        double determinant = curveI * curveJ - 1,
            fromJ = (curveJ * slopeI - slopeJ) / determinant,
            fromI = (curveI * slopeJ - slopeI) / determinant;
        double step = 2 / (1 + Math.Sqrt(Math.Max(0, 1 - 4 * fromJ * fromI)));
        Mix(transform[i], transform[j], step * fromJ, step * fromI);
        foreach (Matrix c in matrices)
        {
            Mix(c[i], c[j], step * fromJ, step * fromI);
            for (int row = 0; row < c.Rows; row++)
                (c[row, i], c[row, j]) = (c[row, i] - step * fromJ * c[row, j], c[row, j] - step * fromI * c[row, i]);
        }
        return slopeI * fromJ + slopeJ * fromI;
    }

    private static void Mix(Span<double> first, Span<double> second, double fromSecond, double fromFirst)
    {
        for (int k = 0; k < first.Length; k++)
            (first[k], second[k]) = (first[k] - fromSecond * second[k], second[k] - fromFirst * first[k]);
    }
}
