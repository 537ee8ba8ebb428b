using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>The affine-invariant mean of some covariances.</summary>
/// <param name="Whitener">Maps the mean to the identity.</param>
/// <param name="Tangents">Each covariance in the tangent space at the mean, packed.</param>
internal sealed record GeometricMean(Matrix Whitener, Matrix Tangents)
{
    private const int MaxIterations = 100;

    // The last step bounds the error of every feature, and features are kept in single precision.
    private const double Tolerance = 1e-6;

    // The curvature of the cost is from 1 to about 10, for the widest spread that has a logarithm.
    private const double LowestRate = 0.1;

    /// <summary>Descends from the point that <paramref name="start"/> whitens, staying inside its range.</summary>
    public static GeometricMean Of(IReadOnlyList<double[]> covariances, Matrix start)
    {
        int rank = start.Rows;
        var tangents = new Matrix(covariances.Count, Packed.Length(rank));
        var eigen = new SymmetricEigen(rank);
        Matrix whitener = start;
        double[]? previous = null;
        double rate = 1;
        for (int iteration = 1; ; iteration++)
        {
            MapAll(covariances, whitener, tangents);
            double[] step = tangents.MeanRow();
            if (TensorPrimitives.Norm(step) < Tolerance || iteration == MaxIterations)
                return new GeometricMean(whitener, tangents);

            // The overall scale has no curvature, so its step is exact. The rest takes Barzilai and Borwein's rate.
            double logScale = Packed.Trace(step) / rank;
            Packed.AddToDiagonal(step, -logScale);
            if (previous is not null)
                rate = NextRate(rate, previous, step);
            previous = step;

            // The symmetric root carries the axes along, so that one step can be compared with the next.
            double[] root = new double[step.Length];
            eigen.Decompose(step).Compose(value => Math.Exp(-(rate * value + logScale) / 2), root);
            whitener = Packed.Unpack(root).Times(whitener);
        }
    }

    private static double NextRate(double rate, double[] previous, double[] step)
    {
        double[] change = new double[step.Length];
        TensorPrimitives.Subtract(previous, step, change);
        double secant = rate * Rows.Dot(previous, change) / Rows.Dot(change, change);
        return secant > LowestRate ? Math.Min(secant, 1) : LowestRate;
    }

    private static void MapAll(IReadOnlyList<double[]> covariances, Matrix whitener, Matrix tangents) =>
        Workers.For(covariances.Count, () =>
        {
            var map = new TangentMap(whitener);
            return trial =>
            {
                if (!map.TryApply(covariances[trial], tangents[trial]))
                {
                    throw new InvalidOperationException(
                        "A trial's covariance is singular (fewer samples than channels, or a channel that is flat in it), "
                            + "so it has no logarithm. Add shrinkage first: Transforms.Covariance with Shrinkage = 0.01."
                    );
                }
            };
        });
}
