using System.Numerics;
using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Row products, which are behind every covariance and matrix product.</summary>
internal sealed unsafe partial class VectorKernels<T, TVector, TLanes> : Kernels<T>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TVector : unmanaged
    where TLanes : struct, ILanes<TVector, T>
{
    // 4 × 3 sums and their 4 operands fill the 16 vector registers of AVX2.
    private const int TileRows = 4;
    private const int TileColumns = 3;

    private static int Width => sizeof(TVector) / sizeof(T);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddRowProducts(ReadOnlySpan<T> a, ReadOnlySpan<T> b, int length, Span<T> product, bool lowerOnly)
    {
        if (length == 0)
            return;
        int rows = a.Length / length,
            columns = b.Length / length;
        T* tile = stackalloc T[TileRows * TileColumns];
        fixed (
            T* left = a,
                right = b,
                result = product[..(rows * columns)]
        )
        {
            // The short tile comes first, where the triangle is narrow and wastes least.
            for (int top = 0, height = (rows - 1) % TileRows + 1; top < rows; top += height, height = TileRows)
            {
                int end = lowerOnly ? top + height : columns;
                for (int start = 0; start < end; start += TileColumns)
                {
                    int breadth = Math.Min(TileColumns, end - start);
                    Tile(left + (nint)top * length, height, right + (nint)start * length, breadth, length, tile);
                    for (int i = 0; i < height; i++)
                    {
                        for (int j = 0; j < breadth; j++)
                            result[(nint)(top + i) * columns + start + j] += tile[i * TileColumns + j];
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Load(T* source) => Unsafe.ReadUnaligned<TVector>(source);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Tile(T* a0, int height, T* b0, int breadth, nint length, T* tile)
    {
        // Rows past the edge repeat the last one; their sums are dropped.
        T* a1 = height > 1 ? a0 + length : a0,
            a2 = height > 2 ? a1 + length : a1,
            a3 = height > 3 ? a2 + length : a2;
        T* b1 = breadth > 1 ? b0 + length : b0,
            b2 = breadth > 2 ? b1 + length : b1;
        TVector s00 = default,
            s01 = default,
            s02 = default,
            s10 = default,
            s11 = default,
            s12 = default;
        TVector s20 = default,
            s21 = default,
            s22 = default,
            s30 = default,
            s31 = default,
            s32 = default;
        nint whole = length - length % Width;
        for (nint t = 0; t < whole; t += Width)
        {
            TVector y0 = Load(b0 + t),
                y1 = Load(b1 + t),
                y2 = Load(b2 + t);
            TVector x = Load(a0 + t);
            s00 = TLanes.MultiplyAdd(x, y0, s00);
            s01 = TLanes.MultiplyAdd(x, y1, s01);
            s02 = TLanes.MultiplyAdd(x, y2, s02);
            x = Load(a1 + t);
            s10 = TLanes.MultiplyAdd(x, y0, s10);
            s11 = TLanes.MultiplyAdd(x, y1, s11);
            s12 = TLanes.MultiplyAdd(x, y2, s12);
            x = Load(a2 + t);
            s20 = TLanes.MultiplyAdd(x, y0, s20);
            s21 = TLanes.MultiplyAdd(x, y1, s21);
            s22 = TLanes.MultiplyAdd(x, y2, s22);
            x = Load(a3 + t);
            s30 = TLanes.MultiplyAdd(x, y0, s30);
            s31 = TLanes.MultiplyAdd(x, y1, s31);
            s32 = TLanes.MultiplyAdd(x, y2, s32);
        }
        (tile[0], tile[1], tile[2]) = (TLanes.Sum(s00), TLanes.Sum(s01), TLanes.Sum(s02));
        (tile[3], tile[4], tile[5]) = (TLanes.Sum(s10), TLanes.Sum(s11), TLanes.Sum(s12));
        (tile[6], tile[7], tile[8]) = (TLanes.Sum(s20), TLanes.Sum(s21), TLanes.Sum(s22));
        (tile[9], tile[10], tile[11]) = (TLanes.Sum(s30), TLanes.Sum(s31), TLanes.Sum(s32));
        for (nint t = whole; t < length; t++)
        {
            AddProducts(tile, a0[t], b0[t], b1[t], b2[t]);
            AddProducts(tile + 3, a1[t], b0[t], b1[t], b2[t]);
            AddProducts(tile + 6, a2[t], b0[t], b1[t], b2[t]);
            AddProducts(tile + 9, a3[t], b0[t], b1[t], b2[t]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProducts(T* sums, T x, T y0, T y1, T y2)
    {
        sums[0] += x * y0;
        sums[1] += x * y1;
        sums[2] += x * y2;
    }
}
