using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>The affine-invariant mean of some covariances.</summary>
/// <param name="Whitener">Maps the mean to the identity.</param>
/// <param name="Tangents">Each covariance in the tangent space at the mean, packed.</param>
internal sealed record GeometricMean(Matrix Whitener, Matrix Tangents)
{
    private const int MaxIterations = 100;
    private const double Tolerance = 1e-9;

    /// <summary>Descends from the point that <paramref name="start"/> whitens, staying inside its range.</summary>
    public static GeometricMean Of(IReadOnlyList<double[]> covariances, Matrix start)
    {
        var tangents = new Matrix(covariances.Count, Packed.Length(start.Rows));
        Matrix whitener = start;
        double rate = 1,
            previous = double.PositiveInfinity;
        for (int iteration = 1; ; iteration++)
        {
            MapAll(covariances, whitener, tangents);
            double[] step = tangents.MeanRow();
            double length = TensorPrimitives.Norm(step);
            if (length < Tolerance || iteration == MaxIterations)
                return new GeometricMean(whitener, tangents);

            // Full steps overshoot when the trials are widely spread.
            if (length > 0.8 * previous)
                rate = Math.Max(0.2, rate * 0.7);
            previous = length;
            whitener = SymmetricEigen.Of(step).ScaledVectors(start.Rows, value => Math.Exp(-rate * value / 2)).Times(whitener);
        }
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
