namespace ScaCsp.MLNet;

/// <summary>
/// Finds where one channel's raw samples are stuck. It must see them raw: a filter rings on after its input has stopped, and
/// ringing has a covariance like any other. It judges blocks of a quarter of a second, so a few repeated samples pass.
/// </summary>
internal sealed class ChannelMonitor(double sampleRate)
{
    // In a shorter block, the samples of a coarse converter can be equal by chance.
    private const int ShortestBlock = 24;

    // A level this many ranges away from the last good block was jumped to, not held.
    private const double Jump = 10;

    private readonly int _blockLength = (int)Math.Clamp(sampleRate / 4, ShortestBlock, int.MaxValue / 3);
    private (double Value, int Count) _low,
        _high;
    private (double Low, double High)? _good,
        _latest;
    private int _seen;
    private DecisionStatus _status;

    public void Reset() => (_seen, _good, _latest, _status) = (0, null, null, DecisionStatus.Answered);

    /// <summary>Takes a finite sample. A fault lasts until a block after its last, which may still hold its end.</summary>
    public DecisionStatus Add(double value)
    {
        _low = _seen == 0 || value < _low.Value ? (value, 1) : (_low.Value, _low.Count + (value == _low.Value ? 1 : 0));
        _high = _seen == 0 || value > _high.Value ? (value, 1) : (_high.Value, _high.Count + (value == _high.Value ? 1 : 0));
        if (++_seen < _blockLength)
            return _status;

        _seen = 0;
        bool stuck = 3 * (_low.Count + _high.Count) >= 2 * _blockLength;
        DecisionStatus status = !stuck ? _status : IsRailed() ? DecisionStatus.Railed : DecisionStatus.Flat;
        _status = stuck ? status : DecisionStatus.Answered;
        // The last block before a fault may hold its start, so the one before that shows the channel's range.
        if (status == DecisionStatus.Answered)
            (_good, _latest) = (_latest, (_low.Value, _high.Value));
        return status;
    }

    private bool IsRailed()
    {
        double level = _high.Count > _low.Count ? _high.Value : _low.Value;
        bool clipsBothWays = _low.Value != _high.Value && Math.Min(_low.Count, _high.Count) > _blockLength / 8;
        return clipsBothWays || (level != 0 && IsJumpTo(level));
    }

    private bool IsJumpTo(double level) => _good is var (low, high) && Math.Abs(level - (low + high) / 2) > Jump * (high - low);
}
