namespace ScaCsp.MLNet.IO;

/// <summary>
/// Resamples a stream as <see cref="Resampler"/> does a file. A new sample comes once all that it is made from has.
/// </summary>
internal sealed class StreamResampler(string name, int channels, double from, double to)
{
    private readonly Resampler _resampler = new(name, from, to);
    private readonly GapBridge _bridge = new(channels, from);
    private readonly double[] _result = new double[channels];
    private double[][]? _ring;
    private long _taken,
        _made;

    public void Reset()
    {
        (_taken, _made) = (0, 0);
        _bridge.Reset();
    }

    public void Add(Span<double> sample, Action<double[]> onSample)
    {
        // One lost sample would otherwise spoil every new one that it has a part in.
        _bridge.Fill(sample);
        _ring ??= [.. Enumerable.Range(0, 2 * _resampler.Reach + 2).Select(_ => new double[channels])];
        sample.CopyTo(_ring[_taken++ % _ring.Length]);
        while (_resampler.KernelAt(_made * _resampler.Step) is var (first, weights) && first + weights.Length <= _taken)
        {
            // Measured from the middle sample, so that rounding in the weights lets no offset through.
            double[] middle = _ring[(first + _resampler.Reach - 1) % _ring.Length];
            middle.CopyTo(_result, 0);
            for (int tap = 0; tap < weights.Length; tap++)
            {
                double[] old = _ring[Math.Max(0, first + tap) % _ring.Length];
                for (int channel = 0; channel < channels; channel++)
                    _result[channel] += weights[tap] * (old[channel] - middle[channel]);
            }
            _made++;
            onSample(_result);
        }
    }
}
