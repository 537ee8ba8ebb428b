using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Finds maps M with M C Mᵀ = I that have one row for each dimension of C's numerical range.</summary>
internal static class Whitening
{
    /// <summary>
    /// The smallest real eigenvalue of a correlation matrix that we summed ourselves. Rounding the samples to single
    /// precision leaves about 1e-15, and 1e-9 under an offset of a thousand times the signal.
    /// </summary>
    public const double ToleranceForSamples = 1e-8;

    /// <summary>
    /// The same for covariances in single precision, whose rounding moves an eigenvalue by about epsilon · √channels.
    /// </summary>
    public static double ToleranceForCovariances(int channels) => 4 * Math.Sqrt(channels) / (1 << 23);

    /// <summary>Rank is judged on the correlation matrix, so a channel's unit cannot make it look like rounding error.</summary>
    public static Matrix Of(ReadOnlySpan<double> covariance, double tolerance)
    {
        double[] scales = InverseDeviations(covariance);
        int size = scales.Length;
        double[] correlation = covariance.ToArray();
        Packed.ScaleChannels(correlation, scales);
        var eigen = SymmetricEigen.Of(correlation);
        int rank = eigen.CountAbove(tolerance);
        Matrix map = eigen.ScaledVectors(rank, value => 1 / Math.Sqrt(value));
        for (int row = 0; row < rank; row++)
            TensorPrimitives.Multiply(map[row], scales, map[row]);
        return rank > 0 && rank < size && AreComparable(scales) ? InsideRange(map, covariance) : map;
    }

    /// <summary>One over each channel's standard deviation; zero for a flat channel.</summary>
    public static double[] InverseDeviations(ReadOnlySpan<double> covariance)
    {
        double[] scales = new double[Packed.Size(covariance.Length)];
        for (int i = 0; i < scales.Length; i++)
            scales[i] = covariance[Packed.Diagonal(i)] > 0 ? 1 / Math.Sqrt(covariance[Packed.Diagonal(i)]) : 0;
        return scales;
    }

    /// <summary>Whether the channels seem to share a unit, so that angles between channel vectors mean something.</summary>
    public static bool AreComparable(double[] scales) => scales.Max() <= 1e3 * scales.Where(scale => scale > 0).Min();

    /// <summary>Whitens a regularised covariance, keeping only the dimensions in which the data's own has variance.</summary>
    public static Matrix OfRegularised(
        ReadOnlySpan<double> regularised,
        ReadOnlySpan<double> covariance,
        int rank,
        double tolerance
    )
    {
        Matrix map = Of(regularised, tolerance);
        return map.Rows > rank
            ? SymmetricEigen.Of(new Congruence(map).Apply(covariance)).Vectors.FirstRows(rank).Times(map)
            : map;
    }

    // Scaling the channels tilts the rows toward the null space. Removing that part changes no training feature,
    // and makes filters blind to what training never saw, such as the common mode after an average reference.
    private static Matrix InsideRange(Matrix map, ReadOnlySpan<double> covariance)
    {
        Matrix range = map.TimesTransposed(Packed.Unpack(covariance));
        // Math.NET stores by column, so it sees the transpose.
        Matrix<double> basis = CreateMatrix.Dense(range.Columns, range.Rows, range.Values).QR(QRMethod.Thin).Q;
        return map.ProjectedOnto(new Matrix(range.Rows, range.Columns, basis.ToColumnMajorArray()));
    }
}
