using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Tests;

public class SymmetricEigenTests
{
    [Theory, MemberData(nameof(KernelTests.Widths), MemberType = typeof(KernelTests))]
    public void AgreesWithMathNetAtAnyRankAndScale(int width) =>
        Property.Holds(Gen.Select(Gen.Int[1, 40], Gen.Int[0, 45], Gen.Int[-30, 30], Gen.Int), 60, value =>
        {
            var (size, rank, exponent, seed) = value;
            var random = new Random(seed);
            var matrix = Matrix<double>.Build.Dense(size, size);
            for (int k = 0; k < rank; k++)
            {
                var v = Vector<double>.Build.Dense(size, _ => random.Next(3) == 0 ? 0 : Simulated.Gaussian(random));
                matrix += (k % 3 == 0 ? -1 : 1) * v.OuterProduct(v);
            }
            double scale = Math.Pow(10, exponent);
            double[] packed = Packed.From(new Matrix(size, size, (scale * matrix).ToRowMajorArray()));
            var kernels = Kernels<double>.OfWidth(width);
            var eigen = new SymmetricEigen(size) { Kernels = kernels }.Decompose(packed);

            Close(
                matrix.Evd(Symmetricity.Symmetric).EigenValues.Select(v => v.Real).OrderDescending(),
                eigen.Values.Select(v => v / scale),
                1e-11
            );
            Close(
                Matrix<double>.Build.DenseIdentity(size).ToRowMajorArray(),
                eigen.Vectors.TimesTransposed(eigen.Vectors).Values,
                1e-13
            );
            Assert.Equal(eigen.Values, new SymmetricEigen(size) { Kernels = kernels }.Decompose(packed, false).Values);
            eigen.Compose(v => v / scale, packed);
            Close(matrix.ToRowMajorArray(), Packed.Unpack(packed).Values, 1e-11);
        });
}
