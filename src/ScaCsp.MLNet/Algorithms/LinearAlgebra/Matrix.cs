using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>A dense row-major matrix. Sets of vectors (filters, bases, trials) are always its rows.</summary>
internal sealed class Matrix(int rows, int columns, double[] values)
{
    public Matrix(int rows, int columns)
        : this(rows, columns, new double[checked(rows * columns)]) { }

    public int Rows => rows;

    public int Columns => columns;

    public double[] Values => values;

    public Strided<double> Strided => new(values, rows, columns, columns, 1);

    public Span<double> this[int row] => values.AsSpan(row * columns, columns);

    public ref double this[int row, int column] => ref values[row * columns + column];

    public static Matrix FromRows(int columns, IReadOnlyList<double[]> rows)
    {
        var matrix = new Matrix(rows.Count, columns);
        for (int row = 0; row < rows.Count; row++)
            rows[row].CopyTo(matrix[row]);
        return matrix;
    }

    /// <summary>A Bᵀ into an existing matrix.</summary>
    public static void MultiplyTransposed(Matrix a, Matrix b, Matrix product, bool lowerOnly = false)
    {
        if (SuitsPanels(a, b.Rows))
        {
            MultiplyInPanels(a, b.Strided.Transposed(), product, lowerOnly);
            return;
        }
        Array.Clear(product.Values);
        Kernels<double>.Fastest.AddRowProducts(a.Values, b.Values, a.Columns, product.Values, lowerOnly);
    }

    public Matrix Clone() => new(rows, columns, [.. values]);

    public Matrix FirstRows(int count) => count == rows ? this : new(count, columns, values[..(count * columns)]);

    public Matrix TimesTransposed(Matrix other)
    {
        var product = new Matrix(rows, other.Rows);
        MultiplyTransposed(this, other, product);
        return product;
    }

    public Matrix Times(Matrix other)
    {
        if (!SuitsPanels(this, other.Columns))
            return TimesTransposed(other.Transposed());
        var product = new Matrix(rows, other.Columns);
        MultiplyInPanels(this, other.Strided, product, lowerOnly: false);
        return product;
    }

    /// <summary>A Aᵀ, packed.</summary>
    public double[] Gram()
    {
        var product = new Matrix(rows, rows);
        MultiplyTransposed(this, this, product, lowerOnly: true);
        return Packed.From(product);
    }

    public Matrix Transposed()
    {
        var transposed = new Matrix(columns, rows);
        TransposeInto(transposed);
        return transposed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TransposeInto(Matrix transposed)
    {
        const int Strip = 8; // One cache line of each target row.
        for (int top = 0; top < rows; top += Strip)
        {
            int bottom = Math.Min(rows, top + Strip);
            for (int column = 0; column < columns; column++)
            {
                for (int row = top; row < bottom; row++)
                    transposed[column, row] = this[row, column];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ScaleRow(int row, double factor) => Algorithms.Rows.Scale(this[row], factor, this[row]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] MeanRow()
    {
        double[] mean = new double[columns];
        for (int row = 0; row < rows; row++)
            Algorithms.Rows.AddScaled(mean, 1, this[row]);
        TensorPrimitives.Divide(mean, rows, mean);
        return mean;
    }

    /// <summary>Each row's part inside the span of the orthonormal rows of <paramref name="basis"/>.</summary>
    public Matrix ProjectedOnto(Matrix basis) => TimesTransposed(basis).Times(basis);

    /// <summary>Each row's part outside the span of the orthonormal rows of <paramref name="basis"/>.</summary>
    public Matrix ProjectedOff(Matrix basis)
    {
        Matrix rest = ProjectedOnto(basis);
        TensorPrimitives.Subtract(values, rest.Values, rest.Values);
        return rest;
    }

    // Long rows are faster as they lie, and a few rows do not pay for copying the other factor.
    private static bool SuitsPanels(Matrix a, int columns) => a.Rows is >= 4 and <= 512 && a.Columns <= 128 && columns <= 512;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyInPanels(Matrix a, Strided<double> b, Matrix product, bool lowerOnly)
    {
        using Panel<double> right = new(b.Rows, b.Columns),
            result = new(a.Rows, b.Columns);
        right.Fill(b);
        Kernels<double>.Fastest.Multiply(a.Strided, right, result, lowerOnly);
        for (int row = 0; row < a.Rows; row++)
            result[row][..(lowerOnly ? row + 1 : b.Columns)].CopyTo(product[row]);
    }
}
