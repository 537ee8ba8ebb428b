namespace ScaCsp.MLNet;

/// <summary>Fills gaps of a few samples in a stream with each channel's last value. Allocates nothing.</summary>
internal sealed class GapBridge(int channels, double sampleRate)
{
    private const double LongestSeconds = 0.024;

    // Each real sample earns this much of a filled one, so that a signal that is mostly gaps stays a dropout.
    private const double Earned = 0.125;

    private readonly int _longest = (int)Math.Max(2, LongestSeconds * sampleRate);
    private readonly double[] _last = [.. Enumerable.Repeat(double.NaN, channels)],
        _credit = new double[channels];
    private readonly int[] _missing = new int[channels];

    public void Reset() => Array.Fill(_last, double.NaN);

    /// <summary>Leaves a value as it is if its gap is too long.</summary>
    public void Fill(Span<double> sample)
    {
        for (int channel = 0; channel < sample.Length; channel++)
        {
            if (double.IsFinite(sample[channel]))
            {
                (_last[channel], _missing[channel]) = (sample[channel], 0);
                _credit[channel] = Math.Min(_credit[channel] + Earned, 4 * _longest);
            }
            else if (_missing[channel] < _longest && _credit[channel] >= 1)
            {
                sample[channel] = _last[channel];
                _missing[channel]++;
                _credit[channel]--;
            }
        }
    }
}
