using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Keeps a running centre from taking one long effort for the new normal. Allocates nothing.</summary>
/// <param name="centre">The centre.</param>
/// <param name="commands">The number of commands.</param>
/// <param name="step">Seconds between windows.</param>
internal sealed class HeldEffort(AdaptiveCentre centre, int commands, double step)
{
    /// <summary>A high score that lasts longer than this is a held effort, and no ordinary one.</summary>
    public const double OrdinarySeconds = 10;

    // A score is 0 when idle and 1 in a usual effort. A hold starts high and ends low, so that it outlasts a waver.
    private const double Starts = 0.7,
        Ends = 0.45,
        SmoothingSeconds = 2;

    // Any offset in the first seconds is the new day's. One that lasts longer than anyone holds an effort is drift.
    private const double SettlingSeconds = 10,
        LongestSeconds = 90;

    private readonly double[] _smoothed = new double[commands],
        _before = new double[centre.Position.Length];
    private int _command;
    private double _age,
        _heldFor;

    /// <summary>
    /// Takes the next scores, and says whether the centre may follow their window. During a hold, it is put back.
    /// </summary>
    public bool Update(ReadOnlySpan<double> scores)
    {
        for (int k = 0; k < scores.Length; k++)
            _smoothed[k] += (1 - Math.Exp(-step / SmoothingSeconds)) * (scores[k] - _smoothed[k]);
        if (_heldFor == 0)
            _command = TensorPrimitives.IndexOfMax<double>(_smoothed);
        _age += step;
        _heldFor = _age > SettlingSeconds && _smoothed[_command] > (_heldFor > 0 ? Ends : Starts) ? _heldFor + step : 0;
        if (_heldFor == step)
            centre.Position.CopyTo(_before);
        if (_heldFor is <= OrdinarySeconds or >= LongestSeconds)
            return true;
        _before.CopyTo(centre.Position);
        return false;
    }
}
