using System.Buffers;
using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// A scratch matrix from the shared pool, whose rows start on cache lines and run on to whole pairs of vectors, so that
/// kernels have no tails and no split loads. It starts with undefined values.
/// </summary>
internal readonly ref struct Panel<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly T[] _rented;

    public unsafe Panel(int rows, int columns)
    {
        // An odd number of lines a row spreads a column over the whole cache.
        int line = CacheLine / sizeof(T);
        (Rows, Columns, Stride) = (rows, columns, (columns + 2 * line - 1) / (2 * line) * 2 * line + line);
        _rented = ArrayPool<T>.Shared.Rent(checked(rows * Stride + line));
        // If the collector moves the array meanwhile, only speed is lost.
        int offset = (int)(-(nint)Unsafe.AsPointer(ref _rented[0]) & (CacheLine - 1)) / sizeof(T);
        Values = _rented.AsSpan(offset, rows * Stride);
    }

    public int Rows { get; }

    public int Columns { get; }

    public int Stride { get; }

    public Span<T> Values { get; }

    public Span<T> this[int row] => Values.Slice(row * Stride, Columns);

    public static implicit operator Strided<T>(Panel<T> panel) => new(panel.Values, panel.Rows, panel.Columns, panel.Stride, 1);

    public Strided<T> Transposed() => ((Strided<T>)this).Transposed();

    /// <summary>Copies a matrix of the same shape in, with zeros after each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Fill(Strided<T> source)
    {
        fixed (T* first = source.Values)
        {
            for (int row = 0; row < Rows; row++)
            {
                Span<T> target = this[row];
                T* from = first + (nint)row * source.RowStep;
                if (source.ColumnStep == 1)
                {
                    new Span<T>(from, Columns).CopyTo(target);
                    continue;
                }
                for (int column = 0; column < target.Length; column++, from += source.ColumnStep)
                    target[column] = *from;
            }
        }
        ClearPadding();
    }

    /// <summary>Copies the lower triangle over the upper, with zeros after each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Mirror()
    {
        nint stride = Stride;
        fixed (T* first = Values)
        {
            for (int row = 1; row < Rows; row++)
            {
                T* target = first + row;
                for (T* from = first + row * stride, end = from + row; from < end; from++, target += stride)
                    *target = *from;
            }
        }
        ClearPadding();
    }

    public void Dispose() => ArrayPool<T>.Shared.Return(_rented);

    // What the pool left there could be subnormal, which slows some processors a hundredfold.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClearPadding()
    {
        for (int row = 0; row < Rows; row++)
            Values.Slice(row * Stride + Columns, Stride - Columns).Clear();
    }
}

/// <summary>A matrix that is read one value at a time, so that transposing it costs nothing.</summary>
internal readonly ref struct Strided<T>(ReadOnlySpan<T> values, int rows, int columns, int rowStep, int columnStep)
{
    public ReadOnlySpan<T> Values { get; } = values;

    public int Rows => rows;

    public int Columns => columns;

    public int RowStep => rowStep;

    public int ColumnStep => columnStep;

    public Strided<T> Transposed() => new(Values, columns, rows, columnStep, rowStep);
}
