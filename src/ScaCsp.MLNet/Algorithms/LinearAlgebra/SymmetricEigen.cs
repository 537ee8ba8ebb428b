using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Eigendecomposition by Householder reduction and shifted QR. It is our own for its speed, because live scoring must not
/// allocate, and because most candidate filters need eigenvalues only. One thread at a time.
/// </summary>
internal sealed class SymmetricEigen(int size)
{
    private const double Epsilon = 1.1e-16;

    private readonly int[] _order = new int[size];

    public Kernels<double> Kernels { get; init; } = Kernels<double>.Fastest;

    /// <summary>Largest first.</summary>
    public double[] Values { get; } = new double[size];

    /// <summary>One unit eigenvector per row.</summary>
    public Matrix Vectors { get; } = new(size, size);

    public static SymmetricEigen Of(ReadOnlySpan<double> packed) =>
        new SymmetricEigen(Packed.Size(packed.Length)).Decompose(packed);

    public int CountAbove(double threshold) => Values.Count(value => value > threshold);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SymmetricEigen Decompose(ReadOnlySpan<double> packed, bool withVectors = true)
    {
        double scale = Math.Max(Math.Abs(TensorPrimitives.MaxMagnitude(packed)), 1e-300);
        if (!double.IsFinite(scale))
            throw new InvalidOperationException("A covariance overflowed. Rescale the data to ordinary units.");
        using var reduced = new Tridiagonal(packed, size, scale, Kernels);
        Panel<double> basis = withVectors ? reduced.FormBasis() : default;
        Diagonalise(reduced.Diagonal, reduced.OffDiagonal, basis);
        Sort(reduced.Diagonal);
        for (int k = 0; k < size; k++)
        {
            Values[k] = scale * reduced.Diagonal[_order[k]];
            if (withVectors)
                basis[_order[k]].CopyTo(Vectors[k]);
        }
        return this;
    }

    /// <summary>The matrix with these eigenvectors and each eigenvalue passed through a function, packed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compose(Func<double, double> function, Span<double> packed)
    {
        using Panel<double> scaled = new(size, size),
            product = new(size, size);
        scaled.Values.Clear();
        for (int k = 0; k < size; k++)
            Rows.AddScaled(scaled[k], function(Values[k]), Vectors[k]);
        Kernels.Multiply(Vectors.Strided.Transposed(), scaled, product, lowerOnly: true);
        Packed.Pack(product.Values, size, product.Stride, packed);
    }

    /// <summary>The first eigenvectors, each multiplied by a function of its eigenvalue.</summary>
    public Matrix ScaledVectors(int count, Func<double, double> function)
    {
        Matrix scaled = Vectors.FirstRows(count).Clone();
        for (int k = 0; k < count; k++)
            scaled.ScaleRow(k, function(Values[k]));
        return scaled;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Diagonalise(Span<double> diagonal, Span<double> offDiagonal, Panel<double> basis)
    {
        for (int end = size - 1, steps = 0; end > 0;)
        {
            int start = end;
            while (start > 0 && Math.Abs(offDiagonal[start - 1]) > Epsilon)
                start--;
            if (start == end)
            {
                end--;
                continue;
            }
            if (++steps > 50 * size)
                throw new InvalidOperationException("The eigendecomposition did not converge.");
            Span<double> rows = basis.Values[(start * basis.Stride)..];
            Kernels.QrStep(diagonal[start..(end + 1)], offDiagonal[start..end], rows, basis.Stride, basis.Columns);
        }
    }

    // By counting, which has no branch to mispredict. Equal values keep their order.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(ReadOnlySpan<double> values)
    {
        for (int k = 0; k < values.Length; k++)
        {
            int place = 0;
            foreach (double earlier in values[..k])
                place += earlier >= values[k] ? 1 : 0;
            foreach (double later in values[k..])
                place += later > values[k] ? 1 : 0;
            _order[place] = k;
        }
    }
}
