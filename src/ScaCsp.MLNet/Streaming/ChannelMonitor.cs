namespace ScaCsp.MLNet;

/// <summary>Finds where one channel of a stream is flat or railed, by the rules of <see cref="SampleBlock"/>.</summary>
internal sealed class ChannelMonitor(double sampleRate)
{
    // The channel's range is that of the last four to eight seconds in which it was not stuck.
    private const int BlocksPerRange = 16;

    private static readonly (double Low, double High) NoRange = (double.PositiveInfinity, double.NegativeInfinity);

    private readonly int _blockLength = SampleBlock.LengthAt(sampleRate);
    private (double Low, double High) _earlier = NoRange,
        _latest = NoRange;
    private SampleBlock _block;
    private int _goodBlocks;
    private DecisionStatus _status;

    public void Reset() =>
        (_block, _goodBlocks, _earlier, _latest, _status) = (default, 0, NoRange, NoRange, DecisionStatus.Answered);

    /// <summary>Takes a finite sample. A fault lasts until a block after its last, which may still hold its end.</summary>
    public DecisionStatus Add(double value)
    {
        _block = _block.With(value);
        if (_block.Length < _blockLength)
            return _status;

        DecisionStatus before = _status;
        _status = Judge(_block);
        if (_status == DecisionStatus.Answered)
            Widen(_block);
        _block = default;
        return _status == DecisionStatus.Answered ? before : _status;
    }

    private DecisionStatus Judge(SampleBlock block)
    {
        if (!block.IsStuck)
            return DecisionStatus.Answered;
        bool isRailed = block.IsRailed(Math.Min(_earlier.Low, _latest.Low), Math.Max(_earlier.High, _latest.High));
        return isRailed ? DecisionStatus.Railed : DecisionStatus.Flat;
    }

    private void Widen(SampleBlock block)
    {
        _latest = (Math.Min(_latest.Low, block.Low), Math.Max(_latest.High, block.High));
        if (++_goodBlocks == BlocksPerRange)
            (_earlier, _latest, _goodBlocks) = (_latest, NoRange, 0);
    }
}
