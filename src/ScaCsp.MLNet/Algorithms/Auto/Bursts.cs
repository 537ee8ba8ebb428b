using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Turns the loud stretches of a trial down to its usual level, so that a blink or a twitch does not decide its covariance.
/// It looks at nothing but the trial. Allocates nothing; one thread at a time.
/// </summary>
/// <param name="channels">The trial's channels.</param>
/// <param name="samples">The trial's samples.</param>
/// <param name="reach">How many samples on each side a sample's loudness is averaged over.</param>
internal sealed class Bursts(int channels, int samples, int reach)
{
    /// <summary>Added to the loudness as a share of its mean, so that a silent stretch cannot become the usual level.</summary>
    public const double Floor = 0.01;

    private const double ReachSeconds = 0.05;

    private readonly float[] _standard = new float[samples],
        _power = new float[samples],
        _gains = new float[samples];
    private readonly double[] _sums = new double[samples + 1],
        _loudness = new double[samples];

    /// <summary>0, for no damping, if rows are covariances or have no sample rate.</summary>
    public static int ReachFor(TrialLayout layout) =>
        layout is { IsCovariance: false, SampleRate: { } rate }
            ? (int)Math.Clamp(Math.Round(ReachSeconds * rate), 1, layout.Samples)
            : 0;

    /// <summary>Writes the trial with centred channels, each sample times √min(1, usual loudness / its loudness).</summary>
    public void Damp(ReadOnlySpan<float> trial, Span<float> damped)
    {
        Array.Clear(_power);
        for (int channel = 0; channel < channels; channel++)
        {
            // Measuring from the first sample removes any offset exactly, and leaves a flat channel at zero.
            Span<float> row = damped.Slice(channel * samples, samples);
            TensorPrimitives.Subtract(trial.Slice(channel * samples, samples), trial[channel * samples], row);
            TensorPrimitives.Subtract(row, TensorPrimitives.Sum<float>(row) / samples, row);
            if (TensorPrimitives.Norm<float>(row) is > 0 and float length)
            {
                TensorPrimitives.Multiply(row, 1 / length, _standard);
                TensorPrimitives.MultiplyAdd<float>(_standard, _standard, _power, _power);
            }
        }
        if (!TryFindGains())
            return;
        for (; !damped.IsEmpty; damped = damped[samples..])
            TensorPrimitives.Multiply(damped[..samples], _gains, damped[..samples]);
    }

    // The usual loudness is the geometric mean.
    private bool TryFindGains()
    {
        for (int t = 0; t < samples; t++)
            _sums[t + 1] = _sums[t] + _power[t];
        double floor = Floor * _sums[samples] / samples,
            logarithms = 0;
        if (!(floor > 0))
            return false;
        for (int t = 0; t < samples; t++)
        {
            int from = Math.Max(0, t - reach),
                to = Math.Min(samples, t + reach + 1);
            logarithms += Math.Log(_loudness[t] = (_sums[to] - _sums[from]) / (to - from) + floor);
        }
        double usual = Math.Exp(logarithms / samples);
        for (int t = 0; t < samples; t++)
            _gains[t] = (float)Math.Sqrt(Math.Min(1, usual / _loudness[t]));
        return true;
    }
}
