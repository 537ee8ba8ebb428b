namespace ScaCsp.MLNet.Algorithms;

/// <summary>A fading average of each class's probability, which becomes a command at a threshold. Allocates nothing.</summary>
/// <param name="start">The evidence before any decision.</param>
/// <param name="rest">The class that is no command, or −1.</param>
/// <param name="threshold">The evidence that a command needs.</param>
/// <param name="share">What the newest decision counts for.</param>
/// <param name="pause">The samples after a command in which no evidence is gathered.</param>
internal sealed class CommandEvidence(float[] start, int rest, double threshold, double share, double pause)
{
    private readonly float[] _values = [.. start];
    private double _pauseEnd;

    /// <summary>Whether a command must also have more evidence than the class of rest.</summary>
    public bool MustBeatRest { get; init; }

    public ReadOnlySpan<float> Values => _values;

    /// <summary>What a decision counts for, if they come so many seconds apart.</summary>
    public static double ShareOf(double step, double evidenceTime) => 1 - Math.Exp(-step / evidenceTime);

    /// <summary>The command's class, or −1. No probabilities stand for a decision without an answer.</summary>
    public int Update(long sample, ReadOnlySpan<float> probabilities)
    {
        if (probabilities.IsEmpty || sample <= _pauseEnd)
        {
            start.CopyTo(_values, 0);
            return -1;
        }
        int best = -1;
        for (int k = 0; k < _values.Length; k++)
        {
            _values[k] += (float)share * (probabilities[k] - _values[k]);
            if ((MustBeatRest || k != rest) && (best < 0 || _values[k] > _values[best]))
                best = k;
        }
        if (_values[best] < threshold || best == rest)
            return -1;
        _pauseEnd = sample + pause;
        start.CopyTo(_values, 0);
        return best;
    }

    public void Reset()
    {
        _pauseEnd = 0;
        start.CopyTo(_values, 0);
    }
}
