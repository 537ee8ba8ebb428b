namespace ScaCsp.MLNet.Algorithms;

/// <summary>What a running mean should do with a trial, by its level.</summary>
internal enum LevelVerdict
{
    /// <summary>Count it.</summary>
    Usual,

    /// <summary>Leave it out: it is an artifact, or holds the tail of one.</summary>
    Artifact,

    /// <summary>Start anew at <see cref="LevelWatch.Usual"/>: the signal has changed for good.</summary>
    Changed,
}

/// <summary>
/// The rules of online alignment for artifacts and lasting changes. A trial in which a channel is ten times as loud or as quiet
/// as usual is an artifact. If such trials keep coming, their level becomes the usual one. So does that of trials in which most
/// channels are three times as loud or as quiet, as after a change of gain. Allocates nothing.
/// </summary>
/// <param name="trained">Each channel's variance in training; zero for a flat channel.</param>
/// <param name="overlap">How many trials share a sample, so that one artifact in a stream is not taken for many.</param>
internal sealed class LevelWatch(double[] trained, double overlap)
{
    private const double FarVariance = 100,
        OtherGain = 9;
    private const int Patience = 4,
        GainPatience = 3;

    // The level at the last new start. Unlike the usual one, it does not creep after a change of gain.
    private readonly double[] _level = [.. trained];
    private int _farInARow,
        _otherGainInARow,
        _toSkip;

    /// <summary>Each channel's usual variance. The owner may move it along with its mean.</summary>
    public double[] Usual { get; } = [.. trained];

    /// <summary>The factor that takes a channel from its usual level to that of training.</summary>
    public double CorrectionOf(int channel) => trained[channel] > 0 ? Math.Sqrt(trained[channel] / Usual[channel]) : 1;

    /// <summary>Takes the next trial's packed covariance.</summary>
    public LevelVerdict Judge(ReadOnlySpan<double> covariance)
    {
        _farInARow = IsFar(covariance) ? _farInARow + 1 : 0;
        _otherGainInARow = _farInARow == 0 && HasOtherGain(covariance) ? _otherGainInARow + 1 : 0;
        if (_farInARow >= Patience * overlap || _otherGainInARow >= GainPatience * overlap)
        {
            StartAnewAt(covariance);
            return LevelVerdict.Changed;
        }
        if (_farInARow > 0)
        {
            // In a stream, the next windows still hold the artifact's tail.
            _toSkip = (int)(overlap / 2);
            return LevelVerdict.Artifact;
        }
        if (_toSkip == 0)
            return LevelVerdict.Usual;
        _toSkip--;
        return LevelVerdict.Artifact;
    }

    private bool HasOtherGain(ReadOnlySpan<double> covariance)
    {
        var (live, louder, quieter) = (0, 0, 0);
        for (int i = 0; i < _level.Length; i++)
        {
            if (!IsLive(covariance, i))
                continue;
            double ratio = covariance[Packed.Diagonal(i)] / _level[i];
            (live, louder, quieter) = (live + 1, louder + (ratio > OtherGain ? 1 : 0), quieter + (ratio < 1 / OtherGain ? 1 : 0));
        }
        return 4 * Math.Max(louder, quieter) > 3 * live;
    }

    private bool IsFar(ReadOnlySpan<double> covariance)
    {
        for (int i = 0; i < Usual.Length; i++)
        {
            if (IsLive(covariance, i) && covariance[Packed.Diagonal(i)] / Usual[i] is > FarVariance or < 1 / FarVariance)
                return true;
        }
        return false;
    }

    // A channel without variance, in training or now, has no level to compare.
    private bool IsLive(ReadOnlySpan<double> covariance, int channel) =>
        trained[channel] > 0 && covariance[Packed.Diagonal(channel)] > 0;

    private void StartAnewAt(ReadOnlySpan<double> covariance)
    {
        for (int i = 0; i < Usual.Length; i++)
            Usual[i] = IsLive(covariance, i) ? covariance[Packed.Diagonal(i)] : trained[i];
        Usual.CopyTo(_level, 0);
        (_farInARow, _otherGainInARow, _toSkip) = (0, 0, 0);
    }
}
