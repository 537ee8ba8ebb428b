using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Householder's reduction to tridiagonal form, with one pass over the matrix for each reflector.</summary>
internal sealed unsafe partial class VectorKernels<T, TVector, TLanes>
{
    // Clears the rows from the last up. Each leaves in its place the u of its reflector I − u uᵀ, with zeros after it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Tridiagonalise(Panel<T> matrix, Span<T> diagonal, Span<T> offDiagonal)
    {
        nint stride = matrix.Stride;
        using var scratch = new Panel<T>(2, matrix.Columns);
        scratch.Values.Clear();
        fixed (
            T* a = matrix.Values,
                vectors = scratch.Values
        )
        {
            // The last reflector's change to the matrix, v wᵀ + w vᵀ, is made in the pass that the next one needs anyway.
            T* v = vectors,
                w = vectors,
                next = vectors + stride;
            for (int k = matrix.Rows - 1; k >= 0; k--)
            {
                T* u = a + k * stride;
                TVector vk = TLanes.Broadcast(v[k]),
                    wk = TLanes.Broadcast(w[k]);
                for (int j = 0; j <= k; j += Width)
                    Store(u + j, TLanes.MultiplyAdd(vk, Load(w + j), TLanes.MultiplyAdd(wk, Load(v + j), Load(u + j))));
                diagonal[k] = u[k];
                new Span<T>(u + k, (int)stride - k).Clear();
                if (k == 0)
                    return;

                offDiagonal[k - 1] = MakeReflector(u, k);
                UpdateAndMultiply(a, stride, k, v, w, u, next);
                TVector half = TLanes.Broadcast(Dot(next, u, k) / (T.One + T.One));
                for (int j = 0; j < k; j += Width)
                    Store(next + j, TLanes.Subtract(TLanes.Multiply(half, Load(u + j)), Load(next + j)));
                v = u;
                T* spare = w;
                w = next;
                next = spare;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void MultiplyReflectors(Panel<T> reflectors, Panel<T> product)
    {
        nint stride = product.Stride;
        product.Values.Clear();
        fixed (
            T* first = reflectors.Values,
                q = product.Values
        )
        {
            for (int k = 0; k < product.Rows; k++)
                q[k * stride + k] = T.One;
            // A strip of columns meets every reflector while it is in the cache. Those before it leave it alone.
            for (int start = 0; start < product.Columns; start += 2 * Width)
                ReflectStrip(q + start, stride, first, start, product.Rows);
        }
    }

    // Each pass applies reflector k, and takes the products with reflector k + 1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ReflectStrip(T* strip, nint stride, T* reflectors, int start, int size)
    {
        TVector y0 = default,
            y1 = default;
        for (int k = start; k < size; k++)
        {
            T* u = reflectors + k * stride,
                next = k + 1 < size ? u + stride : u,
                row = strip;
            TVector b0 = TLanes.Subtract(default, y0),
                b1 = TLanes.Subtract(default, y1);
            y0 = y1 = default;
            for (nint i = 0; i <= k; i++, row += stride)
            {
                TVector x = TLanes.Broadcast(u[i]);
                TVector q0 = TLanes.MultiplyAdd(x, b0, Load(row)),
                    q1 = TLanes.MultiplyAdd(x, b1, Load(row + Width));
                StorePair(row, q0, q1);
                x = TLanes.Broadcast(next[i]);
                y0 = TLanes.MultiplyAdd(x, q0, y0);
                y1 = TLanes.MultiplyAdd(x, q1, y1);
            }
        }
    }

    // Turns a row into the u that reflects it onto its last place, and returns the value that it has there.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T MakeReflector(T* u, int length)
    {
        T last = u[length - 1],
            squares = Dot(u, u, length),
            norm = T.CopySign(T.Sqrt(squares), last);
        bool negligible = squares < T.CreateTruncating(1e-48);
        T scale = negligible ? T.Zero : T.One / T.Sqrt(squares + norm * last);
        for (int j = 0; j < length; j += Width)
            Store(u + j, TLanes.Multiply(TLanes.Broadcast(scale), Load(u + j)));
        u[length - 1] = scale * (last + norm);
        return negligible ? last : -norm;
    }

    // One of the two must have zeros from the length to the end of its vector.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Dot(T* a, T* b, int length)
    {
        TVector sum = default;
        for (int j = 0; j < length; j += Width)
            sum = TLanes.MultiplyAdd(Load(a + j), Load(b + j), sum);
        return TLanes.Sum(sum);
    }

    // A += v wᵀ + w vᵀ, then product = uᵀ A, on the first rows and columns.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void UpdateAndMultiply(T* a, nint stride, nint size, T* v, T* w, T* u, T* product)
    {
        for (nint start = 0; start < size; start += 2 * Width)
        {
            TVector v0 = Load(v + start),
                v1 = Load(v + start + Width),
                w0 = Load(w + start),
                w1 = Load(w + start + Width);
            TVector y0 = default,
                y1 = default;
            T* row = a + start;
            for (nint i = 0; i < size; i++, row += stride)
            {
                TVector vi = TLanes.Broadcast(v[i]),
                    wi = TLanes.Broadcast(w[i]),
                    ui = TLanes.Broadcast(u[i]);
                TVector a0 = TLanes.MultiplyAdd(vi, w0, TLanes.MultiplyAdd(wi, v0, Load(row))),
                    a1 = TLanes.MultiplyAdd(vi, w1, TLanes.MultiplyAdd(wi, v1, Load(row + Width)));
                StorePair(row, a0, a1);
                y0 = TLanes.MultiplyAdd(ui, a0, y0);
                y1 = TLanes.MultiplyAdd(ui, a1, y1);
            }
            StorePair(product + start, y0, y1);
        }
    }
}
