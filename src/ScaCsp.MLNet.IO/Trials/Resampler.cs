using System.Numerics.Tensors;
using MathNet.Numerics;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// Changes the sample rate by any ratio, through a Kaiser-windowed sinc with no delay. It passes up to 40% of the lower rate,
/// and takes 80 dB off everything above 50%, which would otherwise fold into the band. One thread at a time.
/// </summary>
internal sealed class Resampler
{
    private const double LargestRatio = 1000,
        Cutoff = 0.45,
        KaiserBeta = 8.2;

    // Both are counted per sample of the lower rate.
    private const int HalfWidth = 27,
        Phases = 8192;

    private readonly double _step;
    private readonly double _stretch;
    private readonly int _reach;
    private readonly float[]?[] _kernels;

    public Resampler(string path, double from, double to)
    {
        _step = from / to;
        if (_step is > LargestRatio or < 1 / LargestRatio)
        {
            throw Errors.Argument(
                $"{path}: {from} Hz and {to} Hz are more than {LargestRatio} times apart. "
                    + $"Give the rate to resample to{Setting.Hint(nameof(TrialOptions.Resample))} in hertz."
            );
        }
        _stretch = Math.Max(1, _step);
        _reach = (int)Math.Ceiling(HalfWidth * _stretch) + 1;
        _kernels = new float[(int)Math.Ceiling(Phases / _stretch)][];
    }

    /// <summary>Old samples for each new one.</summary>
    public double Step => _step;

    /// <summary>How many old samples on each side a new one is made from.</summary>
    public int Reach => _reach;

    /// <summary>
    /// The weights for a new sample at a place among the old ones, and the old sample that the first weight is for.
    /// </summary>
    public (long First, float[] Weights) KernelAt(double place)
    {
        var (whole, phase) = Math.DivRem((long)Math.Round(place * _kernels.Length), _kernels.Length);
        return (whole - _reach + 1, _kernels[phase] ??= Kernel((double)phase / _kernels.Length));
    }

    /// <summary>The new sample that is nearest in time to an old one.</summary>
    public long Position(int sample) => (long)Math.Round(sample / _step);

    /// <summary>Resamples each unbroken stretch on its own. The edges are their first samples, then the length.</summary>
    public float[] Apply(ReadOnlySpan<float> values, ReadOnlySpan<int> edges)
    {
        float[] result = new float[Position(values.Length)];
        for (int stretch = 1; stretch < edges.Length; stretch++)
            Fill(values[edges[stretch - 1]..edges[stretch]], edges[stretch - 1], result);
        return result;
    }

    private void Fill(ReadOnlySpan<float> values, int first, Span<float> result)
    {
        // Single precision would lose the signal under an electrode's offset.
        float offset = float.IsFinite(values[0]) ? values[0] : 0;
        int padding = 2 * _reach;
        float[] padded = new float[values.Length + 2 * padding];
        TensorPrimitives.Subtract(values, offset, padded.AsSpan(padding));
        if (values.Length > 1)
            OddReflection.Fill(padded, padding, padding + values.Length);
        for (int sample = (int)Position(first), end = (int)Position(first + values.Length); sample < end; sample++)
        {
            var (start, kernel) = KernelAt(sample * _step - first + padding);
            result[sample] = offset + TensorPrimitives.Dot(padded.AsSpan((int)start, kernel.Length), kernel);
        }
    }

    private float[] Kernel(double fraction)
    {
        static double Weight(double distance) =>
            Math.Abs(distance) >= HalfWidth
                ? 0
                : Trig.Sinc(2 * Cutoff * distance)
                    * SpecialFunctions.BesselI0(KaiserBeta * Math.Sqrt(1 - Math.Pow(distance / HalfWidth, 2)));
        double[] weights = [.. Enumerable.Range(1 - _reach, 2 * _reach).Select(tap => Weight((tap - fraction) / _stretch))];
        double sum = weights.Sum();
        return [.. weights.Select(weight => (float)(weight / sum))];
    }
}
