using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Operations on short rows, inlined because a library call would cost more than they do, and far more in a program's first
/// seconds, before the runtime has optimised it.
/// </summary>
internal static class Rows
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> left = Vectors(a),
            right = Vectors(b);
        Vector<double> sums = default;
        for (int i = 0; i < left.Length; i++)
            sums = Vector.MultiplyAddEstimate(left[i], right[i], sums);
        double sum = left.IsEmpty ? 0 : Vector.Sum(sums);
        for (int i = left.Length * Vector<double>.Count; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(ReadOnlySpan<double> row)
    {
        ReadOnlySpan<Vector<double>> vectors = Vectors(row);
        Vector<double> sums = default;
        foreach (Vector<double> vector in vectors)
            sums += vector;
        double sum = vectors.IsEmpty ? 0 : Vector.Sum(sums);
        foreach (double value in row[(vectors.Length * Vector<double>.Count)..])
            sum += value;
        return sum;
    }

    /// <summary>target += factor · source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        Span<Vector<double>> targets = Vectors(target);
        ReadOnlySpan<Vector<double>> sources = Vectors(source);
        for (int i = 0; i < targets.Length; i++)
            targets[i] = Vector.MultiplyAddEstimate(new Vector<double>(factor), sources[i], targets[i]);
        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] += factor * source[i];
    }

    /// <summary>target = factor · source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(ReadOnlySpan<double> source, double factor, Span<double> target)
    {
        Span<Vector<double>> targets = Vectors(target);
        ReadOnlySpan<Vector<double>> sources = Vectors(source);
        for (int i = 0; i < targets.Length; i++)
            targets[i] = factor * sources[i];
        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] = factor * source[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<double>> Vectors(Span<double> row) =>
        Vector.IsHardwareAccelerated ? MemoryMarshal.Cast<double, Vector<double>>(row) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector<double>> Vectors(ReadOnlySpan<double> row) =>
        Vector.IsHardwareAccelerated ? MemoryMarshal.Cast<double, Vector<double>>(row) : default;
}
