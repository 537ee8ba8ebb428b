namespace ScaCsp.MLNet.IO;

/// <summary>Finds lost samples in a sender's time stamps, whose jitter it learns as it goes.</summary>
internal sealed class StampWatch(double rate)
{
    // In seconds: the least step that is a loss, the step that always is one, and how long jitter is first learnt and then
    // remembered.
    private const double Least = 0.03,
        Always = 1,
        Learning = 2,
        Memory = 60;

    private double? _last;
    private double _jitter;
    private long _seen;

    /// <summary>The seconds lost before a sample: 0 for none, and infinite if the clock was set back.</summary>
    public double LostBefore(double stamp)
    {
        double step = stamp - (_last ?? stamp - 1 / rate) - 1 / rate;
        _last = stamp;
        bool isLoss = step > Always || (++_seen > Learning * rate && step > Math.Max(Least + 1.5 / rate, 2 * _jitter));
        if (isLoss || step < -Always)
            return isLoss ? step : double.PositiveInfinity;
        _jitter = Math.Max(Math.Abs(step), _jitter * (1 - 1 / (Memory * rate)));
        return 0;
    }
}
