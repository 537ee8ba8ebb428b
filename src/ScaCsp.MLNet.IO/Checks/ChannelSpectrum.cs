using System.Numerics;
using MathNet.Numerics;

namespace ScaCsp.MLNet.IO;

/// <summary>What a channel's spectrum shows in its median second.</summary>
/// <param name="Amplitude">The root mean square between 4 and 40 Hz.</param>
/// <param name="Mains">The mains frequency with the most power.</param>
/// <param name="Hum">
/// The amplitude at that frequency over <paramref name="Amplitude"/>; 0 if the rate is too low to show it.
/// </param>
internal sealed record ChannelSpectrum(double Amplitude, int Mains, double Hum)
{
    private const int MostSpectra = 16;

    // Under a third of a second, the two mains frequencies and the EEG blur together.
    private const double WidestBin = 3;

    /// <summary>Null if the pieces are too short, or have no finite stretch with a signal.</summary>
    public static ChannelSpectrum? Of(ReadOnlyMemory<float>[] pieces, double rate)
    {
        int length = 1 << BitOperations.Log2((uint)Math.Clamp(1.5 * rate, 1, Math.Max(1, pieces[0].Length)));
        double step = rate / length;
        if (step > WidestBin || length < 8)
            return null;
        double[] taper = Window.Hann(length);
        var (fourier, bins, scratch) = (new PowerSpectrum(length), new double[length], new double[length]);
        List<double> eeg = [],
            at50 = [],
            at60 = [];
        foreach (ReadOnlyMemory<float> part in Parts(pieces, length))
        {
            fourier.Compute(part.Span, taper, bins, scratch);
            double power = Power(bins, step, Math.Max(4, 2 * step), 40);
            if (!(power > 0))
                continue;
            eeg.Add(power);
            at50.Add(Power(bins, step, 50 - 2 * step, 50 + 2 * step) / power);
            at60.Add(Power(bins, step, 60 - 2 * step, 60 + 2 * step) / power);
        }
        if (eeg.Count == 0)
            return null;
        var (mains, ratio) = Median(at60) > Median(at50) ? (60, Median(at60)) : (50, Median(at50));
        double amplitude = Math.Sqrt(2 * Median(eeg) / taper.Sum(weight => weight * weight));
        return new(amplitude, mains, rate > 100 ? Math.Sqrt(ratio) : 0);
    }

    private static IEnumerable<ReadOnlyMemory<float>> Parts(ReadOnlyMemory<float>[] pieces, int length)
    {
        int stride = pieces.Sum(piece => piece.Length / length) / MostSpectra + 1,
            index = 0;
        foreach (ReadOnlyMemory<float> piece in pieces)
        {
            for (int start = 0; start <= piece.Length - length; start += length)
            {
                if (index++ % stride == 0)
                    yield return piece.Slice(start, length);
            }
        }
    }

    private static double Power(double[] bins, double step, double low, double high)
    {
        double power = 0;
        for (int bin = (int)Math.Ceiling(low / step); bin * step <= high && bin <= bins.Length / 2; bin++)
            power += bins[bin] / bins.Length;
        return power;
    }

    private static double Median(List<double> values)
    {
        values.Sort();
        return values[values.Count / 2];
    }
}
