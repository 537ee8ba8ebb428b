namespace ScaCsp.MLNet;

/// <summary>How a window compares with the training signal.</summary>
/// <param name="Gain">The logarithm of the median channel's variance over that in training.</param>
/// <param name="IsOffScale">Whether that is past the model's limit.</param>
/// <param name="LoudChannel">The channel that lies furthest above its limit, or −1.</param>
/// <param name="IsNoise">Whether its spectrum and correlations are those of noise.</param>
internal readonly record struct Likeness(double Gain, bool IsOffScale, int LoudChannel, bool IsNoise);

/// <summary>
/// Holds one window after another of a recording or stream against a <see cref="SignalSummary"/>. Allocates nothing.
/// </summary>
/// <param name="summary">The training signal.</param>
/// <param name="settling">
/// For a model that adapts, the first windows, which show how loud each electrode is today; otherwise 0.
/// </param>
internal sealed class SignalJudge(SignalSummary summary, int settling)
{
    // Ten times the amplitude is a fault, even if it was there from the start.
    private static readonly double NeverUsual = Math.Log(100);

    private readonly double[] _levels = new double[summary.Variances.Length],
        _sorted = new double[summary.Variances.Length],
        _today = new double[summary.Variances.Length];
    private int _settled;

    public void Reset()
    {
        Array.Clear(_today);
        _settled = 0;
    }

    public Likeness Judge(WindowMeter meter)
    {
        int live = 0;
        for (int channel = 0; channel < _levels.Length; channel++)
        {
            _levels[channel] = SignalSummary.LogRatio(meter.VarianceOf(channel), summary.Variances[channel]);
            if (double.IsFinite(_levels[channel]))
                _sorted[live++] = _levels[channel];
        }
        _sorted.AsSpan(0, live).Sort();
        double gain = live > 0 ? _sorted[(live - 1) / 2] : 0;
        if (_settled < settling)
            Settle(gain);
        return new(gain, Math.Abs(gain) > summary.GainLimit, LoudChannel(gain), IsNoise(meter));
    }

    private void Settle(double gain)
    {
        _settled++;
        for (int channel = 0; channel < _levels.Length; channel++)
        {
            if (double.IsFinite(_levels[channel]))
                _today[channel] += (_levels[channel] - gain - _today[channel]) / _settled;
        }
    }

    private int LoudChannel(double gain)
    {
        var (loudest, most) = (-1, 0.0);
        for (int channel = 0; channel < _levels.Length; channel++)
        {
            double limit = summary.ChannelLimits[channel],
                allowance = Math.Clamp(_today[channel], 0, Math.Max(0, NeverUsual - limit)),
                excess = _levels[channel] - gain - limit - allowance;
            if (excess > most)
                (loudest, most) = (channel, excess);
        }
        return loudest;
    }

    // Muscle makes EEG as rough as noise, but does not part the channels. So roughness counts only where correlations cannot
    // tell.
    private bool IsNoise(WindowMeter meter)
    {
        double rough = summary.Roughness.PlaceOf(meter.Roughness),
            apart = summary.Coupling.PlaceOf(meter.Coupling);
        return double.IsNaN(apart) ? rough > 0.8 : apart > 0.93 || (apart > 0.8 && rough > 0.7);
    }
}
