namespace ScaCsp.MLNet.Algorithms;

/// <summary>Tells when one effort is being held, so that the running centre does not take it for the new normal.</summary>
/// <param name="step">Seconds between windows.</param>
internal sealed class HeldEffort(double step)
{
    // A score is 0 when idle and 1 in a usual effort. A hold starts high and ends low, so that it outlasts a waver.
    private const double Starts = 0.75,
        Ends = 0.35,
        SmoothingSeconds = 3;

    // Any offset in the first seconds is the new day's. One that lasts longer than anyone holds an effort is drift.
    private const double SettlingSeconds = 15,
        LongestSeconds = 90;

    private readonly double[] _smoothed = new double[Limits.Classes];
    private double _age,
        _heldFor;

    /// <summary>Takes the next scores, and says whether the centre should stand still.</summary>
    public bool Update(ReadOnlySpan<double> scores)
    {
        double highest = double.NegativeInfinity;
        for (int k = 0; k < scores.Length; k++)
        {
            _smoothed[k] += (1 - Math.Exp(-step / SmoothingSeconds)) * (scores[k] - _smoothed[k]);
            highest = Math.Max(highest, _smoothed[k]);
        }
        _age += step;
        _heldFor = _age > SettlingSeconds && highest > (_heldFor > 0 ? Ends : Starts) ? _heldFor + step : 0;
        return _heldFor is > 0 and < LongestSeconds;
    }
}
