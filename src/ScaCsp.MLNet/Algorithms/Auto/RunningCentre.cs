using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Online alignment in the tangent space: all that <c>auto</c> remembers of one recording. Unlike <see cref="RunningMean"/>, it
/// needs no decomposition for a view or a trial.
/// </summary>
/// <param name="spaces">The training tangent spaces.</param>
/// <param name="overlap">How many trials share a sample.</param>
internal sealed class RunningCentre(TangentSpaces spaces, double overlap = 1)
{
    // What the training mean counts for, in trials.
    private const int FirstWeight = 4;

    private readonly Matrix _centres = new(spaces.OfViews.Length, spaces.OfViews[0].Centre.Length);
    private readonly LevelWatch _levels = new(spaces.OfViews[0].ChannelVariances, overlap);
    private readonly double[] _gains = [.. spaces.OfViews[0].Scales.Select(_ => 1.0)];
    private double _weight = FirstWeight;

    /// <summary>Replaces covariances by tangent vectors about the mean so far, and only then lets them move the mean.</summary>
    public bool TryApply(Matrix trial)
    {
        LevelVerdict verdict = _levels.Judge(trial[0]);
        for (int view = 0; view < trial.Rows; view++)
            Packed.ScaleChannels(trial[view], _gains);
        bool isMapped = spaces.TryApply(trial);
        TensorPrimitives.Subtract(trial.Values, _centres.Values, trial.Values);
        if (verdict == LevelVerdict.Changed)
            StartAnew();
        else if (isMapped && verdict == LevelVerdict.Usual)
            Rows.AddScaled(_centres.Values, 1 / ++_weight, trial.Values);
        return isMapped;
    }

    private void StartAnew()
    {
        for (int i = 0; i < _gains.Length; i++)
            _gains[i] = _levels.CorrectionOf(i);
        Array.Clear(_centres.Values);
        _weight = FirstWeight;
    }
}
