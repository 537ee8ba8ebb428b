using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Operations on the short rows inside an eigensolver, inlined because a library call would cost more than they do.
/// </summary>
internal static class Rows
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(Span<double> a, Span<double> b)
    {
        Span<Vector<double>> left = Vectors(a),
            right = Vectors(b);
        Vector<double> sums = default;
        for (int i = 0; i < left.Length; i++)
            sums = Vector.MultiplyAddEstimate(left[i], right[i], sums);
        double sum = left.IsEmpty ? 0 : Vector.Sum(sums);
        for (int i = left.Length * Vector<double>.Count; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>target += factor · source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, double factor, Span<double> source)
    {
        Span<Vector<double>> targets = Vectors(target),
            sources = Vectors(source);
        for (int i = 0; i < targets.Length; i++)
            targets[i] = Vector.MultiplyAddEstimate(new Vector<double>(factor), sources[i], targets[i]);
        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] += factor * source[i];
    }

    /// <summary>(a, b) = (c a + s b, c b − s a).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Rotate(Span<double> a, Span<double> b, double c, double s)
    {
        Span<Vector<double>> first = Vectors(a),
            second = Vectors(b);
        for (int i = 0; i < first.Length; i++)
        {
            Vector<double> x = first[i],
                y = second[i];
            first[i] = c * x + s * y;
            second[i] = c * y - s * x;
        }
        for (int i = first.Length * Vector<double>.Count; i < a.Length; i++)
            (a[i], b[i]) = (c * a[i] + s * b[i], c * b[i] - s * a[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<double>> Vectors(Span<double> row) =>
        Vector.IsHardwareAccelerated ? MemoryMarshal.Cast<double, Vector<double>>(row) : default;
}
