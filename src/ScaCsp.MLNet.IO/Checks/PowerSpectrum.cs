using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// The power in each frequency bin, for the thousands of short transforms that the checks make. Math.NET's takes a trigonometric
/// call for each butterfly and starts threads of its own. Threads may share this one.
/// </summary>
/// <param name="length">A power of two.</param>
internal sealed class PowerSpectrum(int length)
{
    private readonly (double Sin, double Cos)[] _turns =
    [
        .. Enumerable.Range(0, length / 2).Select(step => double.SinCosPi(-2.0 * step / length)),
    ];

    /// <summary>
    /// Takes off the mean, tapers, pads with zeros and transforms. The lower half of <paramref name="power"/> is the result.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<float> values, double[] taper, double[] power, double[] scratch)
    {
        var (real, imaginary, sum) = (power, scratch, 0.0);
        Array.Clear(real);
        Array.Clear(imaginary);
        foreach (float value in values)
            sum += value;
        for (int t = 0, reversed = 0; t < values.Length; t++)
        {
            real[reversed] = (values[t] - sum / values.Length) * taper[t];
            for (int bit = length / 2; bit > 0 && ((reversed ^= bit) & bit) == 0; bit /= 2) { }
        }
        for (int half = 1; half < length; half *= 2)
        {
            for (int step = 0; step < half; step++)
            {
                var (sin, cos) = _turns[step * (length / 2 / half)];
                for (int low = step, high = step + half; low < length; low += 2 * half, high += 2 * half)
                {
                    double x = cos * real[high] - sin * imaginary[high],
                        y = sin * real[high] + cos * imaginary[high];
                    (real[high], imaginary[high]) = (real[low] - x, imaginary[low] - y);
                    (real[low], imaginary[low]) = (real[low] + x, imaginary[low] + y);
                }
            }
        }
        for (int bin = 0; bin <= length / 2; bin++)
            power[bin] = real[bin] * real[bin] + imaginary[bin] * imaginary[bin];
    }
}
