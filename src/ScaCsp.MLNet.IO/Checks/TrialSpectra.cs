using System.Numerics;
using System.Runtime.CompilerServices;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>Each trial's log power in each channel, in the three ranges that tell a rhythm from muscle and eyes.</summary>
internal sealed class TrialSpectra
{
    public const double MuscleFrom = 35;

    private const double MuscleTo = 120,
        AroundMains = 3;

    private readonly double _rate;
    private readonly int _length;
    private readonly bool[] _isMains;

    public TrialSpectra(TrialLayout layout, IReadOnlyList<Trial> trials)
    {
        (_rate, _length) = (layout.SampleRate!.Value, (int)BitOperations.RoundUpToPowerOf2((uint)layout.WindowSamples));
        (Slow, Rhythms, Fast) = (
            new(trials.Count, layout.Channels),
            new(trials.Count, layout.Channels),
            new(trials.Count, layout.Channels)
        );
        _isMains =
        [
            .. Enumerable
                .Range(0, _length / 2 + 1)
                .Select(bin => bin * _rate / _length)
                .Select(hertz => hertz >= MuscleFrom && IsMains(hertz)),
        ];
        double[] taper = MathNet.Numerics.Window.Hann(layout.WindowSamples);
        var fourier = new PowerSpectrum(_length);
        Workers.For(
            trials.Count,
            () =>
            {
                double[] power = new double[_length],
                    scratch = new double[_length];
                return trial =>
                {
                    for (int channel = 0; channel < layout.Channels; channel++)
                    {
                        fourier.Compute(trials[trial].Window(layout, channel).Span, taper, power, scratch);
                        Slow[trial, channel] = LogPower(power, 0, 4);
                        Rhythms[trial, channel] = LogPower(
                            power,
                            FrequencyBand.MotorImagery.Low,
                            FrequencyBand.MotorImagery.High
                        );
                        Fast[trial, channel] = LogPower(power, MuscleFrom, Math.Min(MuscleTo, 0.45 * _rate));
                    }
                };
            }
        );
    }

    /// <summary>Below 4 Hz. Like the others, it has a row for each trial and a column for each channel.</summary>
    public Matrix Slow { get; }

    /// <summary>From 7 to 31 Hz.</summary>
    public Matrix Rhythms { get; }

    /// <summary>Above 35 Hz, without the mains and their harmonics.</summary>
    public Matrix Fast { get; }

    // A slow device folds the mains back into its range.
    private bool IsMains(double hertz)
    {
        foreach (double mains in (ReadOnlySpan<double>)[50, 60, 100, 120])
        {
            if (Math.Abs(hertz - Math.Abs(mains - _rate * Math.Round(mains / _rate))) < AroundMains)
                return true;
        }
        return false;
    }

    // A flat or broken channel has 0.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LogPower(double[] power, double low, double high)
    {
        double sum = 0;
        for (int bin = (int)Math.Ceiling(low * _length / _rate); bin <= Math.Min(high * _length / _rate, _length / 2); bin++)
            sum += _isMains[bin] ? 0 : power[bin];
        return sum > 0 && double.IsFinite(sum) ? Math.Log(sum) : 0;
    }
}
