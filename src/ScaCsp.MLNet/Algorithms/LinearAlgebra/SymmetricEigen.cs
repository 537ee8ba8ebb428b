using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Eigendecomposition by Householder reduction and shifted QR. It is our own because live scoring must not allocate,
/// and because most candidate filters need eigenvalues only. One thread at a time.
/// </summary>
internal sealed class SymmetricEigen(int size)
{
    private const double Epsilon = 1.1e-16;

    private readonly Matrix _work = new(size, size);
    private readonly double[] _offDiagonal = new double[size];
    private readonly double[] _reflectorScales = new double[size];
    private readonly double[] _row = new double[size];
    private Matrix? _columns,
        _product;

    /// <summary>Largest first.</summary>
    public double[] Values { get; } = new double[size];

    /// <summary>One unit eigenvector per row.</summary>
    public Matrix Vectors { get; } = new(size, size);

    public static SymmetricEigen Of(ReadOnlySpan<double> packed) =>
        new SymmetricEigen(Packed.Size(packed.Length)).Decompose(packed);

    public int CountAbove(double threshold) => Values.Count(value => value > threshold);

    public SymmetricEigen Decompose(ReadOnlySpan<double> packed, bool withVectors = true)
    {
        // Working at unit scale keeps every square in range.
        double scale = Math.Max(Math.Abs(TensorPrimitives.MaxMagnitude(packed)), 1e-300);
        if (!double.IsFinite(scale))
            throw new InvalidOperationException("A covariance overflowed. Rescale the data to ordinary units.");
        Packed.Unpack(packed, _work);
        TensorPrimitives.Multiply(_work.Values, 1 / scale, _work.Values);
        Tridiagonalise();
        if (withVectors)
            AccumulateReflectors();
        Diagonalise(withVectors);
        Sort(withVectors);
        TensorPrimitives.Multiply(Values, scale, Values);
        return this;
    }

    /// <summary>The matrix with these eigenvectors and each eigenvalue passed through a function, packed.</summary>
    public void Compose(Func<double, double> function, Span<double> packed)
    {
        _columns ??= new Matrix(size, size);
        _product ??= new Matrix(size, size);
        Vectors.TransposeInto(_columns);
        for (int k = 0; k < size; k++)
            _row[k] = function(Values[k]);
        for (int i = 0; i < size; i++)
            TensorPrimitives.Multiply(_columns[i], _row, _work[i]);
        Matrix.MultiplyTransposed(_work, _columns, _product, lowerOnly: true);
        Packed.Pack(_product, packed);
    }

    /// <summary>The first eigenvectors, each multiplied by a function of its eigenvalue.</summary>
    public Matrix ScaledVectors(int count, Func<double, double> function)
    {
        Matrix scaled = Vectors.FirstRows(count).Clone();
        for (int k = 0; k < count; k++)
            scaled.ScaleRow(k, function(Values[k]));
        return scaled;
    }

    // Clears the rows from the last up, leaving each reflector in the row that it cleared.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tridiagonalise()
    {
        for (int k = size - 1; k > 0; k--)
        {
            Span<double> v = _work[k][..k],
                w = _row.AsSpan(0, k);
            double last = v[k - 1],
                rest = Rows.Dot(v[..^1], v[..^1]);
            (Values[k], _offDiagonal[k - 1], _reflectorScales[k]) = (_work[k, k], last, 0);
            if (rest < Epsilon * Epsilon * Epsilon)
                continue;

            double norm = Math.CopySign(Math.Sqrt(rest + last * last), last);
            v[k - 1] += norm;
            double scale = _reflectorScales[k] = 1 / (norm * v[k - 1]);
            _offDiagonal[k - 1] = -norm;
            for (int i = 0; i < k; i++)
                w[i] = scale * Rows.Dot(_work[i][..k], v);
            Rows.AddScaled(w, -scale / 2 * Rows.Dot(w, v), v);
            for (int i = 0; i < k; i++)
            {
                Span<double> row = _work[i][..k];
                Rows.AddScaled(row, -v[i], w);
                Rows.AddScaled(row, -w[i], v);
            }
        }
        Values[0] = _work[0, 0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AccumulateReflectors()
    {
        Array.Clear(Vectors.Values);
        for (int k = 0; k < size; k++)
        {
            Vectors[k, k] = 1;
            Span<double> v = _work[k][..k];
            for (int i = 0; i < k; i++)
            {
                Span<double> row = Vectors[i][..k];
                Rows.AddScaled(row, -_reflectorScales[k] * Rows.Dot(row, v), v);
            }
        }
    }

    private void Diagonalise(bool withVectors)
    {
        for (int end = size - 1, sweeps = 0; end > 0;)
        {
            int start = end;
            while (start > 0 && Math.Abs(_offDiagonal[start - 1]) > Epsilon)
                start--;
            if (start == end)
                end--;
            else if (++sweeps > 50 * size)
                throw new InvalidOperationException("The eigendecomposition did not converge.");
            else
                Sweep(start, end, withVectors);
        }
    }

    // One QR step with Wilkinson's shift, chasing the bulge from start to end.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(int start, int end, bool withVectors)
    {
        double[] d = Values,
            e = _offDiagonal;
        double half = (d[end - 1] - d[end]) / 2,
            corner = e[end - 1] * e[end - 1];
        double shift = d[end] - corner / (half + Math.CopySign(Math.Sqrt(half * half + corner), half));
        double x = d[start] - shift,
            bulge = e[start];
        for (int k = start; k < end; k++)
        {
            double length = Math.Sqrt(x * x + bulge * bulge);
            double c = length > 1e-150 ? x / length : 1,
                s = length > 1e-150 ? bulge / length : 0;
            if (k > start)
                e[k - 1] = length;
            double mix = s * (d[k + 1] - d[k]) + 2 * c * e[k];
            d[k] += s * mix;
            d[k + 1] -= s * mix;
            x = e[k] = c * mix - e[k];
            if (k + 1 < end)
            {
                bulge = s * e[k + 1];
                e[k + 1] *= c;
            }
            if (withVectors)
                Rows.Rotate(Vectors[k], Vectors[k + 1], c, s);
        }
    }

    private void Sort(bool withVectors)
    {
        for (int k = 0; k < size; k++)
        {
            int largest = k;
            for (int i = k + 1; i < size; i++)
                largest = Values[i] > Values[largest] ? i : largest;
            (Values[k], Values[largest]) = (Values[largest], Values[k]);
            if (!withVectors || largest == k)
                continue;
            Vectors[k].CopyTo(_row);
            Vectors[largest].CopyTo(Vectors[k]);
            _row.CopyTo(Vectors[largest]);
        }
    }
}
