using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>The work on a symmetric tridiagonal matrix, given as its diagonal d and the e beside it.</summary>
internal sealed unsafe partial class VectorKernels<T, TVector, TLanes>
{
    // A vector that is loaded i places before the one has it in lane i.
    private static readonly T[] LonelyOne = [.. new T[Width], T.One, .. new T[Width]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void QrStep(Span<T> d, Span<T> e, Span<T> rows, int stride, int length)
    {
        T two = T.One + T.One,
            tiny = T.CreateTruncating(1e-300),
            half = (d[^2] - d[^1]) / two,
            corner = e[^1] * e[^1];
        T shift = d[^1] - corner / (half + T.CopySign(T.Sqrt(half * half + corner), half));
        T x = d[0] - shift,
            bulge = e[0],
            upper = d[0],
            beside = e[0];
        fixed (T* first = rows[..(e.Length * stride + length)])
        {
            T* row = first;
            for (int k = 0; k < e.Length; k++, row += stride)
            {
                // Every step waits for this one, so the root and the quotient are taken side by side.
                T squares = x * x + bulge * bulge,
                    norm = T.Sqrt(squares),
                    c = T.One,
                    s = T.Zero;
                if (squares > tiny)
                    (c, s) = (x / squares * norm, bulge / squares * norm);
                if (k > 0)
                    e[k - 1] = norm;
                T mix = s * (d[k + 1] - upper) + c * (two * beside);
                d[k] = upper + s * mix;
                upper = d[k + 1] - s * mix;
                x = c * mix - beside;
                if (k + 1 < e.Length)
                    (bulge, beside) = (s * e[k + 1], c * e[k + 1]);

                TVector cosine = TLanes.Broadcast(c),
                    sine = TLanes.Broadcast(s),
                    minusSine = TLanes.Broadcast(-s);
                for (T* above = row, end = row + length; above < end; above += Width)
                {
                    TVector p = Load(above),
                        q = Load(above + stride);
                    Store(above, TLanes.MultiplyAdd(cosine, p, TLanes.Multiply(sine, q)));
                    Store(above + stride, TLanes.MultiplyAdd(minusSine, p, TLanes.Multiply(cosine, q)));
                }
            }
        }
        (d[^1], e[^1]) = (upper, x);
    }

    // With pivots δ taken from the bottom up, an inverse G has G[i, j] = −e[i − 1] / δ[i] · G[i − 1, j] below its diagonal.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SumInverses(Span<T> d, Span<T> e, Span<T> shifts, Span<T> weights, Panel<T> sum)
    {
        int size = d.Length;
        using Panel<T> ratioPanel = new(size, shifts.Length),
            diagonalPanel = new(size, shifts.Length);
        nint stride = ratioPanel.Stride;
        sum.Values.Clear();
        fixed (
            T* shift = shifts,
                weight = weights,
                ratios = ratioPanel.Values,
                diagonals = diagonalPanel.Values,
                result = sum.Values
        )
        {
            for (int i = size - 1; i >= 0; i--)
            {
                T* ratio = ratios + i * stride;
                for (int p = 0; p < shifts.Length; p += Width)
                {
                    TVector pivot = TLanes.Add(TLanes.Broadcast(d[i]), Load(shift + p));
                    if (i + 1 < size)
                        pivot = TLanes.MultiplyAdd(TLanes.Broadcast(e[i]), Load(ratio + stride + p), pivot);
                    Store(ratio + p, TLanes.Divide(TLanes.Broadcast(i > 0 ? -e[i - 1] : T.Zero), pivot));
                    Store(diagonals + i * stride + p, TLanes.Divide(Load(weight + p), pivot));
                }
            }
            for (nint at = stride; at < size * stride; at += stride)
            {
                for (nint p = at; p < at + shifts.Length; p += Width)
                {
                    TVector square = TLanes.Multiply(Load(ratios + p), Load(ratios + p));
                    Store(diagonals + p, TLanes.MultiplyAdd(square, Load(diagonals + p - stride), Load(diagonals + p)));
                }
            }
            for (nint start = 0; start < size; start += Width)
            {
                T* corner = result + start * sum.Stride + start;
                for (nint p = start * stride; p < start * stride + shifts.Length; p += 4)
                    AddFourInverses(ratios + p, diagonals + p, stride, corner, sum.Stride, size - start);
            }
        }
    }

    // Runs down one vector of columns from the diagonal.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddFourInverses(T* ratio, T* diagonal, nint stride, T* sum, nint sumStride, nint rows)
    {
        TVector g0 = default,
            g1 = default,
            g2 = default,
            g3 = default;
        fixed (T* lonelyOne = &LonelyOne[Width])
        {
            for (nint i = 0; i < rows; i++, ratio += stride, diagonal += stride, sum += sumStride)
            {
                g0 = TLanes.Multiply(TLanes.Broadcast(ratio[0]), g0);
                g1 = TLanes.Multiply(TLanes.Broadcast(ratio[1]), g1);
                g2 = TLanes.Multiply(TLanes.Broadcast(ratio[2]), g2);
                g3 = TLanes.Multiply(TLanes.Broadcast(ratio[3]), g3);
                if (i < Width)
                {
                    TVector lane = Load(lonelyOne - i);
                    g0 = TLanes.MultiplyAdd(TLanes.Broadcast(diagonal[0]), lane, g0);
                    g1 = TLanes.MultiplyAdd(TLanes.Broadcast(diagonal[1]), lane, g1);
                    g2 = TLanes.MultiplyAdd(TLanes.Broadcast(diagonal[2]), lane, g2);
                    g3 = TLanes.MultiplyAdd(TLanes.Broadcast(diagonal[3]), lane, g3);
                }
                Store(sum, TLanes.Add(Load(sum), TLanes.Add(TLanes.Add(g0, g1), TLanes.Add(g2, g3))));
            }
        }
    }
}
