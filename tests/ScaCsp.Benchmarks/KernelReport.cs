using System.Numerics;
using System.Runtime.CompilerServices;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.Benchmarks;

/// <summary>The covariance kernel on one core, against what that core can do at best.</summary>
internal static class KernelReport
{
    private const int Chains = 12,
        Steps = 100_000;

    public static void Print()
    {
        double peak = 2.0 * Chains * Steps * Vector<double>.Count / Timing.Sample(() => MultiplyAdds(1e-9))[0] / 1e6;
        float[] memory = new float[1 << 26];
        Array.Fill(memory, 1);
        double bandwidth =
            4.0 * memory.Length / Timing.Sample(() => System.Numerics.Tensors.TensorPrimitives.Sum<float>(memory))[0] / 1e6;
        Console.WriteLine($"\nOne core: {peak:F1} GFLOP/s of double-precision FMA, {bandwidth:F1} GB/s from memory.");

        Table.Header("Covariance of", "Best, µs", "Useful GFLOP/s", "Share of FMA peak", "Share of bandwidth");
        foreach (int channels in new[] { 22, 64, 256 })
        {
            float[] trial = new Workload((1, channels, 1)).Rows[0].Trial;
            var covariance = new SampleCovariance(channels, 500, Kernels<double>.Fastest);
            double[] packed = new double[Packed.Length(channels)];
            double nanoseconds = 1e6 * Timing.Sample(() => covariance.Compute(trial, packed), seconds: 2)[0];
            double rate = 2.0 * packed.Length * 500 / nanoseconds;
            Table.Row(
                $"{channels} × 500",
                Table.Number(nanoseconds / 1e3),
                $"{rate:F1}",
                $"{100 * rate / peak:F0}%",
                $"{100 * 4 * trial.Length / nanoseconds / bandwidth:F0}%"
            );
        }
    }

    // Independent chains in registers, with nothing to wait for.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double MultiplyAdds(double seed)
    {
        Vector<double> x = new(seed),
            a = x,
            b = a + x,
            c = b + x,
            d = c + x,
            e = d + x,
            f = e + x;
        Vector<double> g = f + x,
            h = g + x,
            i = h + x,
            j = i + x,
            k = j + x,
            l = k + x;
        for (int step = 0; step < Steps; step++)
        {
            (a, b, c) = (
                Vector.MultiplyAddEstimate(x, x, a),
                Vector.MultiplyAddEstimate(x, x, b),
                Vector.MultiplyAddEstimate(x, x, c)
            );
            (d, e, f) = (
                Vector.MultiplyAddEstimate(x, x, d),
                Vector.MultiplyAddEstimate(x, x, e),
                Vector.MultiplyAddEstimate(x, x, f)
            );
            (g, h, i) = (
                Vector.MultiplyAddEstimate(x, x, g),
                Vector.MultiplyAddEstimate(x, x, h),
                Vector.MultiplyAddEstimate(x, x, i)
            );
            (j, k, l) = (
                Vector.MultiplyAddEstimate(x, x, j),
                Vector.MultiplyAddEstimate(x, x, k),
                Vector.MultiplyAddEstimate(x, x, l)
            );
        }
        return Vector.Sum(a + b + c + d + e + f + g + h + i + j + k + l);
    }
}
