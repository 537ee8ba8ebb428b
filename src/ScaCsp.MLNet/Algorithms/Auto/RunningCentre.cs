using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Online alignment in the tangent space: all that <c>auto</c> remembers of one recording. It follows
/// <see cref="RunningMean"/>'s rules for artifacts and lasting changes, but needs no decomposition for a view or a trial.
/// </summary>
/// <param name="spaces">The training tangent spaces.</param>
/// <param name="overlap">How many trials share a sample.</param>
internal sealed class RunningCentre(TangentSpaces spaces, double overlap = 1)
{
    // What the training mean counts for, in trials.
    private const int FirstWeight = 4;

    private readonly Matrix _centres = new(spaces.OfViews.Length, spaces.OfViews[0].Centre.Length);
    private readonly double[] _gains = [.. spaces.OfViews[0].Scales.Select(_ => 1.0)],
        _levels = new double[spaces.OfViews[0].Scales.Length];
    private double _weight = FirstWeight;
    private int _farInARow,
        _toSkip;

    /// <summary>Replaces covariances by tangent vectors about the mean so far, and only then lets them move the mean.</summary>
    public bool TryApply(Matrix trial)
    {
        for (int view = 0; view < trial.Rows; view++)
            Packed.ScaleChannels(trial[view], _gains);
        bool isFar = IsFar(trial[0]);
        if (!spaces.TryApply(trial))
            return false;
        TensorPrimitives.Subtract(trial.Values, _centres.Values, trial.Values);

        _farInARow = isFar ? _farInARow + 1 : 0;
        if (_farInARow >= RunningMean.Patience * overlap)
            StartAnew();
        else if (isFar)
            _toSkip = (int)(overlap / 2);
        else if (_toSkip > 0)
            _toSkip--;
        else
            Rows.AddScaled(_centres.Values, 1 / ++_weight, trial.Values);
        return true;
    }

    // A channel without variance, in training or now, has no level to compare.
    private bool IsFar(ReadOnlySpan<double> covariance)
    {
        double[] scales = spaces.OfViews[0].Scales;
        for (int i = 0; i < _levels.Length; i++)
            _levels[i] = covariance[Packed.Diagonal(i)] * scales[i] * scales[i] is > 0 and double level ? level : 1;
        return Array.Exists(_levels, static level => level is > RunningMean.FarVariance or < 1 / RunningMean.FarVariance);
    }

    private void StartAnew()
    {
        for (int i = 0; i < _gains.Length; i++)
            _gains[i] /= Math.Sqrt(_levels[i]);
        Array.Clear(_centres.Values);
        (_weight, _farInARow, _toSkip) = (FirstWeight, 0, 0);
    }
}
