using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.Benchmarks;

/// <summary>Our kernels on one core, against what that core can do at best and against Math.NET.</summary>
internal static class KernelReport
{
    private const double Seconds = 0.2;
    private const int Chains = 12;
    private const int Steps = 100_000;

    public static void Print()
    {
        PrintCovariance();
        Table.Header("Work", "Channels", "Ours, µs", "Math.NET, µs", "× faster");
        MathNet.Numerics.Control.UseSingleThread();
        foreach (int channels in new[] { 22, 64 })
            PrintBesideMathNet(channels);
    }

    private static void PrintBesideMathNet(int channels)
    {
        float[] trial = new Workload((1, channels, 1)).Rows[0].Trial;
        var covariance = new SampleCovariance(channels, 500, Kernels<double>.Fastest);
        double[] packed = new double[Packed.Length(channels)],
            result = new double[packed.Length];
        covariance.Compute(trial, packed);
        CovarianceShrinker.Shrink(packed, 0.01);
        Matrix full = Packed.Unpack(packed);
        var eigen = new SymmetricEigen(channels);
        Matrix<double> samples = CreateMatrix.Dense<double>(500, channels, [.. trial]),
            square = CreateMatrix.Dense(channels, channels, full.Values);
        void Compare(string work, Action ours, Action theirs)
        {
            var (our, their) = (1e3 * Timing.Sample(ours, Seconds)[0], 1e3 * Timing.Sample(theirs, Seconds)[0]);
            Table.Row(work, $"{channels}", Table.Number(our), Table.Number(their), Table.Number(their / our, digits: 2));
        }

        Compare("Covariance", () => covariance.Compute(trial, result), () => samples.TransposeThisAndMultiply(samples));
        Compare("Matrix product", () => full.Times(full), () => square.Multiply(square));
        Compare("Eigendecomposition", () => eigen.Decompose(packed), () => square.Evd(Symmetricity.Symmetric));
        Compare(
            "Logarithm",
            () =>
            {
                packed.CopyTo(result, 0);
                if (!Logarithm.TryApply(result, Kernels<double>.Fastest))
                    throw new InvalidOperationException("The covariance is singular.");
            },
            () =>
            {
                var evd = square.Evd(Symmetricity.Symmetric);
                Matrix<double> logarithms = CreateMatrix.DiagonalOfDiagonalVector(evd.D.Diagonal().PointwiseLog());
                (evd.EigenVectors * logarithms).TransposeAndMultiply(evd.EigenVectors);
            }
        );
    }

    private static void PrintCovariance()
    {
        double peak =
            Vector512.IsHardwareAccelerated ? Peak<Vector512<double>, Lanes512<double>>()
            : Vector256.IsHardwareAccelerated ? Peak<Vector256<double>, Lanes256<double>>()
            : Peak<Vector128<double>, Lanes128<double>>();
        float[] memory = new float[1 << 26];
        Array.Fill(memory, 1);
        double bandwidth = 4.0 * memory.Length / Timing.Sample(() => TensorPrimitives.Sum<float>(memory), Seconds)[0] / 1e6;
        Console.WriteLine($"\nOne core: {peak:F1} GFLOP/s of double-precision FMA, {bandwidth:F1} GB/s from memory.");

        Table.Header("Covariance of", "Best, µs", "Useful GFLOP/s", "Share of FMA peak", "Share of bandwidth");
        foreach (int channels in new[] { 22, 64, 256 })
        {
            float[] trial = new Workload((1, channels, 1)).Rows[0].Trial;
            var covariance = new SampleCovariance(channels, 500, Kernels<double>.Fastest);
            double[] packed = new double[Packed.Length(channels)];
            double nanoseconds = 1e6 * Timing.Sample(() => covariance.Compute(trial, packed), Seconds)[0];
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

    /// <summary>GFLOP/s at the vector width that the kernel uses.</summary>
    private static double Peak<TVector, TLanes>()
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector, double>
    {
        int lanes = Unsafe.SizeOf<TVector>() / sizeof(double);
        return 2.0 * Chains * Steps * lanes / Timing.Sample(() => MultiplyAdds<TVector, TLanes>(1e-9), Seconds)[0] / 1e6;
    }

    // Independent chains in registers, with nothing to wait for.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double MultiplyAdds<TVector, TLanes>(double seed)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector, double>
    {
        TVector x = TLanes.Broadcast(seed);
        var (a, b) = (x, TLanes.Add(x, x));
        var (c, d) = (TLanes.Add(a, b), TLanes.Add(b, b));
        var (e, f, g, h) = (TLanes.Add(a, d), TLanes.Add(b, d), TLanes.Add(c, d), TLanes.Add(d, d));
        var (i, j, k, l) = (TLanes.Add(a, h), TLanes.Add(b, h), TLanes.Add(c, h), TLanes.Add(d, h));
        for (int step = 0; step < Steps; step++)
        {
            (a, b, c) = (TLanes.MultiplyAdd(x, x, a), TLanes.MultiplyAdd(x, x, b), TLanes.MultiplyAdd(x, x, c));
            (d, e, f) = (TLanes.MultiplyAdd(x, x, d), TLanes.MultiplyAdd(x, x, e), TLanes.MultiplyAdd(x, x, f));
            (g, h, i) = (TLanes.MultiplyAdd(x, x, g), TLanes.MultiplyAdd(x, x, h), TLanes.MultiplyAdd(x, x, i));
            (j, k, l) = (TLanes.MultiplyAdd(x, x, j), TLanes.MultiplyAdd(x, x, k), TLanes.MultiplyAdd(x, x, l));
        }
        return Sum(a, b, c) + Sum(d, e, f) + Sum(g, h, i) + Sum(j, k, l);

        // Inlined, since a call would spill the chains to memory.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static double Sum(TVector a, TVector b, TVector c) => TLanes.Sum(TLanes.Add(TLanes.Add(a, b), c));
    }
}
