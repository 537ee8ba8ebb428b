using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Symmetric matrices as their lower triangle, row by row, with off-diagonals × √2. The dot product of two is then that
/// of the full matrices, at half the size.
/// </summary>
internal static class Packed
{
    public const double OffDiagonal = 1.4142135623730951;

    public static int Length(int size) => size * (size + 1) / 2;

    public static int Size(int length) => (int)Math.Sqrt(2.0 * length);

    public static int Diagonal(int index) => Length(index) + index;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Trace(ReadOnlySpan<double> packed)
    {
        double trace = 0;
        for (int i = Size(packed.Length) - 1; i >= 0; i--)
            trace += packed[Diagonal(i)];
        return trace;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddToDiagonal(Span<double> packed, double value)
    {
        for (int i = Size(packed.Length) - 1; i >= 0; i--)
            packed[Diagonal(i)] += value;
    }

    /// <summary>The covariance after each channel is multiplied by its scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ScaleChannels(Span<double> packed, ReadOnlySpan<double> scales)
    {
        for (int i = 0, next = 0; i < scales.Length; i++)
        {
            for (int j = 0; j <= i; j++)
                packed[next++] *= scales[i] * scales[j];
        }
    }

    public static double[] From(Matrix lower)
    {
        double[] packed = new double[Length(lower.Rows)];
        Pack(lower, packed);
        return packed;
    }

    public static void Pack(Matrix lower, Span<double> packed, double scale = 1) =>
        Pack(lower.Values, lower.Rows, lower.Columns, packed, scale);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Pack(ReadOnlySpan<double> lower, int size, int stride, Span<double> packed, double scale = 1)
    {
        for (int i = 0; i < size; i++)
        {
            Rows.Scale(lower.Slice(i * stride, i), scale * OffDiagonal, packed.Slice(Length(i), i));
            packed[Diagonal(i)] = scale * lower[i * stride + i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Unpack(ReadOnlySpan<double> packed, Panel<double> full, double scale = 1)
    {
        for (int i = 0; i < full.Rows; i++)
        {
            Rows.Scale(packed.Slice(Length(i), i), scale / OffDiagonal, full[i][..i]);
            full[i][i] = scale * packed[Diagonal(i)];
        }
        full.Mirror();
    }

    public static Matrix Unpack(ReadOnlySpan<double> packed)
    {
        var full = new Matrix(Size(packed.Length), Size(packed.Length));
        Unpack(packed, full);
        return full;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Unpack(ReadOnlySpan<double> packed, Matrix full)
    {
        for (int i = 0, next = 0; i < full.Rows; i++)
        {
            for (int j = 0; j < i; j++)
                full[i, j] = full[j, i] = packed[next++] * (1 / OffDiagonal);
            full[i, i] = packed[next++];
        }
    }

    /// <summary>v vᵀ for each row v: its dot product with a packed C is vᵀ C v.</summary>
    public static Matrix OuterProducts(Matrix vectors)
    {
        var products = new Matrix(vectors.Rows, Length(vectors.Columns));
        OuterProducts(vectors, products.Values);
        return products;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OuterProducts(Matrix vectors, Span<double> products)
    {
        for (int row = 0; row < vectors.Rows; row++)
        {
            Span<double> v = vectors[row],
                product = products[(row * Length(v.Length))..];
            for (int i = 0; i < v.Length; i++)
            {
                Rows.Scale(v[..i], OffDiagonal * v[i], product.Slice(Length(i), i));
                product[Diagonal(i)] = v[i] * v[i];
            }
        }
    }
}
