using System.Numerics;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>The second-order section Gain · (1 − z⁻²) / (1 + A1 z⁻¹ + A2 z⁻²).</summary>
internal readonly record struct Section(double Gain, double A1, double A2);

/// <summary>Designs Butterworth band-pass filters by the bilinear transform.</summary>
internal static class Butterworth
{
    public const int MaxOrder = 16;

    /// <summary>The samples reflected at each end for zero-phase filtering; a signal must be longer than this.</summary>
    public static int Padding(int order) => 3 * (2 * order + 1);

    public static void Validate(IReadOnlyList<FrequencyBand> bands, int order, double? sampleRate)
    {
        if (bands.Count is 0 or > Limits.Bands)
            throw new ArgumentException($"A filter bank has from 1 to {Limits.Bands} bands, not {bands.Count}.");
        foreach (FrequencyBand band in bands)
            Validate(band, order, sampleRate);
    }

    private static void Validate(FrequencyBand band, int order, double? sampleRate)
    {
        if (order is < 1 or > MaxOrder)
            throw new ArgumentException($"The filter order must be from 1 to {MaxOrder}, not {order}.");
        if (!(band.Low > 0 && band.High > band.Low))
            throw new ArgumentException(
                $"The band {band} is not valid: its lower edge must be above 0 and below its upper edge."
            );
        if (band.High >= sampleRate / 2)
        {
            throw Errors.Argument(
                $"The band {band} reaches {sampleRate / 2} Hz, half the sample rate of {sampleRate} Hz. "
                    + $"Choose a lower upper edge{Setting.Hint("Band")}."
            );
        }
    }

    public static Section[] BandPass(FrequencyBand band, int order, double sampleRate)
    {
        double low = Math.Tan(Math.PI * band.Low / sampleRate),
            high = Math.Tan(Math.PI * band.High / sampleRate);
        double width = high - low;
        var sections = new List<Section>();
        for (int k = 0; 2 * k < order; k++)
        {
            // Each low-pass pole p becomes the two roots of s² − p · width · s + low · high.
            Complex centre = Complex.FromPolarCoordinates(width / 2, Math.PI * (2 * k + 1 + order) / (2 * order));
            Complex spread = Complex.Sqrt(centre * centre - low * high);
            if (2 * k + 1 == order)
            {
                sections.Add(Digital(width, width, low * high));
                continue;
            }
            foreach (Complex pole in (Complex[])[centre + spread, centre - spread])
                sections.Add(Digital(width, -2 * pole.Real, pole.Magnitude * pole.Magnitude));
        }
        return [.. sections];
    }

    // gain · s / (s² + linear · s + constant) at s = (1 − z⁻¹) / (1 + z⁻¹).
    private static Section Digital(double gain, double linear, double constant)
    {
        double lead = 1 + linear + constant;
        return new Section(gain / lead, 2 * (constant - 1) / lead, (1 - linear + constant) / lead);
    }
}
