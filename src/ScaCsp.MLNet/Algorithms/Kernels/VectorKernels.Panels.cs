using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Products of small matrices. Their rows are too short to pay for summing across a vector's lanes.</summary>
internal sealed unsafe partial class VectorKernels<T, TVector, TLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Multiply(Strided<T> a, Panel<T> b, Panel<T> product, bool lowerOnly)
    {
        if (a.Columns != b.Rows || a.Rows != product.Rows || b.Columns != product.Columns)
            throw new ArgumentException("The shapes of the factors and the product do not match.");
        fixed (
            T* left = a.Values,
                right = b.Values,
                result = product.Values
        )
        {
            for (int start = 0; start < b.Columns; start += 2 * Width)
            {
                for (nint top = lowerOnly ? start : 0; top < a.Rows; top += TileRows)
                {
                    PanelTile(
                        left + top * a.RowStep,
                        Math.Min(TileRows, a.Rows - (int)top),
                        a.RowStep,
                        a.ColumnStep,
                        right + start,
                        right + start + (nint)b.Rows * b.Stride,
                        b.Stride,
                        result + top * b.Stride + start
                    );
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(T* target, TVector value) => Unsafe.WriteUnaligned(target, value);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void PanelTile(T* a, int height, nint rowStep, nint columnStep, T* b, T* end, nint stride, T* tile)
    {
        // Rows past the edge repeat the first one; their sums are dropped.
        nint second = height > 1 ? rowStep : 0,
            third = height > 2 ? 2 * rowStep : 0,
            fourth = height > 3 ? 3 * rowStep : 0;
        TVector s00 = default,
            s01 = default,
            s10 = default,
            s11 = default;
        TVector s20 = default,
            s21 = default,
            s30 = default,
            s31 = default;
        for (; b < end; a += columnStep, b += stride)
        {
            TVector y0 = Load(b),
                y1 = Load(b + Width);
            TVector x = TLanes.Broadcast(*a);
            s00 = TLanes.MultiplyAdd(x, y0, s00);
            s01 = TLanes.MultiplyAdd(x, y1, s01);
            x = TLanes.Broadcast(a[second]);
            s10 = TLanes.MultiplyAdd(x, y0, s10);
            s11 = TLanes.MultiplyAdd(x, y1, s11);
            x = TLanes.Broadcast(a[third]);
            s20 = TLanes.MultiplyAdd(x, y0, s20);
            s21 = TLanes.MultiplyAdd(x, y1, s21);
            x = TLanes.Broadcast(a[fourth]);
            s30 = TLanes.MultiplyAdd(x, y0, s30);
            s31 = TLanes.MultiplyAdd(x, y1, s31);
        }
        StorePair(tile, s00, s01);
        if (height > 1)
            StorePair(tile + stride, s10, s11);
        if (height > 2)
            StorePair(tile + 2 * stride, s20, s21);
        if (height > 3)
            StorePair(tile + 3 * stride, s30, s31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StorePair(T* target, TVector first, TVector second)
    {
        Store(target, first);
        Store(target + Width, second);
    }
}
