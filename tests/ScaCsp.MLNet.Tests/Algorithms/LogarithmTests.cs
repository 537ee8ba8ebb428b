using MathNet.Numerics.LinearAlgebra;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Tests;

/// <summary>Against matrices that are built from their eigenvalues, so that the logarithm is known.</summary>
public class LogarithmTests
{
    [Theory, MemberData(nameof(KernelTests.Widths), MemberType = typeof(KernelTests))]
    public void IsExactAtAnySizeSpreadAndScale(int width)
    {
        foreach (int size in new[] { 1, 2, 3, 8, 15, 16, 17, 22, 35 })
        {
            foreach (var (spread, scale) in new[] { (1, 1), (1.001, 1e-30), (50, 1e30), (1e4, 1), (1e7, 1e-12) })
            {
                double[] values = Spectrum(size, spread, scale);
                double[] packed = WithEigenvalues(values);
                Assert.True(Logarithm.TryApply(packed, Kernels<double>.OfWidth(width)));
                // Rounding the matrix alone moves its logarithm by epsilon times the spread.
                Close(WithEigenvalues([.. values.Select(value => Math.Log(value))]), packed, 1e-12 + 1e-15 * spread);
            }
        }
    }

    [Fact]
    public void TakesAMatrixThatIsDiagonalAlready()
    {
        double[] packed = [2, 0, 3, 0, 0, 0.5];
        Assert.True(Logarithm.TryApply(packed, Kernels<double>.Fastest));
        Close([Math.Log(2), 0, Math.Log(3), 0, 0, Math.Log(0.5)], packed, 1e-12);
    }

    [Theory]
    [InlineData(1e-8, true)]
    [InlineData(1.1e-9, true)]
    [InlineData(0.9e-9, false)]
    [InlineData(0, false)]
    [InlineData(-0.1, false)]
    public void TheSmallestEigenvalueDecidesWhatIsSingular(double smallest, bool expected)
    {
        double[] values = [1, 1, 0.5, smallest, smallest, smallest],
            tangent = new double[Packed.Length(6)];
        Assert.Equal(expected, new TangentMap(Identity(6)).TryApply(WithEigenvalues(values), tangent));
        if (expected)
            Close(WithEigenvalues([.. values.Select(value => Math.Log(value))]), tangent, 1e-6);
    }

    [Fact]
    public void AllocatesNothingOnceWarm()
    {
        var map = new TangentMap(Identity(20));
        double[] covariance = WithEigenvalues(Spectrum(20, 100, 1)),
            tangent = new double[covariance.Length];
        map.TryApply(covariance, tangent);
        Assert.Equal(0, AllocatedBy(() => map.TryApply(covariance, tangent)));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(1e3)]
    [InlineData(1e7)]
    public void TheGeometricMeanIsFoundHoweverWidelyTrialsSpread(double spread)
    {
        double[][] trials = [.. Enumerable.Range(0, 7).Select(seed => WithEigenvalues(Spectrum(5, spread, 1 << seed), seed))];
        Matrix whitener = GeometricMean.Of(trials, Identity(5)).Whitener;

        var sum = Matrix<double>.Build.Dense(5, 5);
        foreach (double[] trial in trials)
        {
            double[] whitened = Packed.Unpack(new Congruence(whitener).Apply(trial)).Values;
            var evd = Matrix<double>.Build.Dense(5, 5, whitened).Evd(Symmetricity.Symmetric);
            var logarithms = Matrix<double>.Build.DenseOfDiagonalVector(evd.D.Diagonal().PointwiseLog());
            sum += evd.EigenVectors * logarithms * evd.EigenVectors.Transpose();
        }
        Assert.InRange(sum.FrobeniusNorm() / trials.Length, 0, 1e-6);
    }

    private static Matrix Identity(int size) => new(size, size, Matrix<double>.Build.DenseIdentity(size).ToRowMajorArray());

    private static double[] Spectrum(int size, double spread, double scale) =>
        [.. Enumerable.Range(0, size).Select(k => scale * Math.Pow(spread, k / Math.Max(1.0, size - 1)))];

    private static double[] WithEigenvalues(double[] values, int seed = 1)
    {
        Matrix<double> axes = Matrix<double>.Build.Random(values.Length, values.Length, seed).QR().Q;
        Matrix<double> matrix = axes * Matrix<double>.Build.DenseOfDiagonalArray(values) * axes.Transpose();
        return Packed.From(new Matrix(values.Length, values.Length, matrix.ToRowMajorArray()));
    }
}
