namespace ScaCsp.MLNet;

/// <summary>A step that may adapt to a lasting change of the gain that all channels share.</summary>
internal interface IFollowsGain
{
    /// <summary>
    /// Whether it does, within about ten seconds of a stream. The live decoder then keeps giving it windows of any gain, and
    /// withholds only those of another shape.
    /// </summary>
    bool FollowsGain { get; }
}
