using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// X Xᵀ / (samples − 1) of the centred channels. It works in double precision: whitening would amplify single-precision
/// sums to errors of 1e-4 in the features of ordinary EEG. One thread at a time.
/// </summary>
internal sealed class SampleCovariance(int channels, int samples, Kernels<double> kernels)
{
    private const int PerLine = 64 / sizeof(double);

    // The seven rows of a kernel's tile must stay in the first-level cache.
    private const int LongestStretch = 512;

    private readonly Matrix _products = new(channels, channels);
    private readonly double[] _sums = new double[channels];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<float> trial, Span<double> packed)
    {
        Array.Clear(_products.Values);
        Array.Clear(_sums);
        using var scratch = new Panel<double>(1, channels * LongestStretch);
        for (int from = 0; from < samples; from += LongestStretch)
        {
            // Rows are padded with zeros to whole cache lines, so the kernel has no tail and no split loads.
            int length = Math.Min(LongestStretch, samples - from),
                stride = (length + PerLine - 1) / PerLine * PerLine;
            Span<double> stretch = scratch.Values[..(channels * stride)];
            for (int channel = 0; channel < channels; channel++)
            {
                ReadOnlySpan<float> row = trial.Slice(channel * samples, samples);
                _sums[channel] += Widen(row.Slice(from, length), row[0], stretch.Slice(channel * stride, stride));
            }
            kernels.AddRowProducts(stretch, stretch, stride, _products.Values, lowerOnly: true);
        }

        for (int i = 0; i < channels; i++)
            Rows.AddScaled(_products[i][..(i + 1)], -_sums[i] / samples, _sums);
        Packed.Pack(_products, packed, 1.0 / (samples - 1));
    }

    // Measuring from the channel's first sample removes any offset exactly, and leaves a flat channel at zero.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Widen(ReadOnlySpan<float> row, double origin, Span<double> target)
    {
        ReadOnlySpan<Vector<float>> narrow = Vector.IsHardwareAccelerated
            ? MemoryMarshal.Cast<float, Vector<float>>(row)
            : default;
        Span<Vector<double>> wide = MemoryMarshal.Cast<double, Vector<double>>(target);
        Vector<double> origins = new(origin),
            sums = default;
        for (int i = 0; i < narrow.Length; i++)
        {
            Vector<double> lower = Vector.WidenLower(narrow[i]) - origins,
                upper = Vector.WidenUpper(narrow[i]) - origins;
            wide[2 * i] = lower;
            wide[2 * i + 1] = upper;
            sums += lower + upper;
        }
        double sum = Vector.Sum(sums);
        for (int t = narrow.Length * Vector<float>.Count; t < target.Length; t++)
            sum += target[t] = t < row.Length ? row[t] - origin : 0;
        return sum;
    }
}
