using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// X Xᵀ / (samples − 1) of the centred channels. It works in double precision: whitening would amplify single-precision
/// sums to errors of 1e-4 in the features of ordinary EEG. One thread at a time.
/// </summary>
internal sealed class SampleCovariance(int channels, int samples, Kernels<double> kernels)
{
    private const int CacheLine = 64, PerLine = CacheLine / sizeof(double);

    // Rows are padded with zeros to whole cache lines, so the kernel has no tail and no split loads.
    private readonly int _stride = (samples + PerLine - 1) / PerLine * PerLine;
    private readonly Matrix _products = new(channels, channels);
    private double[]? _centred;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Compute(ReadOnlySpan<float> trial, Span<double> packed)
    {
        _centred ??= new double[channels * _stride + PerLine];
        fixed (double* start = _centred)
        {
            var centred = new Span<double>((void*)(((nuint)start + CacheLine - 1) / CacheLine * CacheLine), channels * _stride);
            for (int channel = 0; channel < channels; channel++)
            {
                Span<double> row = centred.Slice(channel * _stride, _stride);
                TensorPrimitives.ConvertTruncating(trial.Slice(channel * samples, samples), row);
                kernels.Centre(row[..samples], row);
                // The array may have moved since the last trial, and the padding with it.
                row[samples..].Clear();
            }
            kernels.RowProducts(centred, centred, _stride, _products.Values, lowerOnly: true);
        }
        Packed.Pack(_products, packed);
        TensorPrimitives.Multiply(packed, 1.0 / (samples - 1), packed);
    }
}
