namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// All that online alignment remembers of one recording. A trial in which a channel is ten times as loud or as quiet as
/// usual is an artifact, and does not count. If such trials keep coming the signal has changed for good, and the mean starts
/// anew at their level.
/// </summary>
internal sealed class RunningMean
{
    public const double FarVariance = 100;
    public const int Patience = 4;

    private readonly Aligner _aligner;
    private readonly Matrix _whitener;
    private readonly double[] _trained,
        _variances;
    private readonly double _overlap;
    private double _weight;
    private int _farInARow,
        _toSkip;

    /// <param name="aligner">One that was fitted for online use.</param>
    /// <param name="overlap">How many trials share a sample, so that one artifact in a stream is not taken for many.</param>
    public RunningMean(Aligner aligner, double overlap = 1)
    {
        (_aligner, _whitener, _weight) = (aligner, aligner.Start!.Clone(), aligner.PriorTrials);
        _trained = aligner.StartVariances;
        (_variances, _overlap) = ([.. _trained], overlap);
    }

    /// <summary>Scratch space for <see cref="Align"/>, which any number of recordings can take turns with.</summary>
    public static (Recentring Recentring, double[] Scaled) ScratchFor(Aligner aligner) =>
        (new(aligner.Start!.Rows, aligner.Start.Columns), new double[Packed.Length(aligner.Scales.Length)]);

    /// <summary>Aligns a packed covariance in place by the mean so far, and only then lets it move the mean.</summary>
    public void Align(Span<double> covariance, (Recentring Recentring, double[] Scaled) scratch)
    {
        var (recentring, scaled) = scratch;
        covariance.CopyTo(scaled);
        Packed.ScaleChannels(scaled, _aligner.Scales);
        recentring.CentreOn(_whitener);
        recentring.Apply(scaled, covariance);
        if (IsFar(scaled))
        {
            // In a stream, the next windows still hold the artifact's tail.
            _toSkip = (int)(_overlap / 2);
            if (++_farInARow >= Patience * _overlap)
                StartAnewAt(scaled);
            return;
        }
        _farInARow = 0;
        if (_toSkip > 0)
        {
            _toSkip--;
            return;
        }
        recentring.StepToward(scaled, 1 / ++_weight, _aligner.Geometric, _whitener);
        for (int i = 0; i < _variances.Length; i++)
            _variances[i] += (scaled[Packed.Diagonal(i)] - _variances[i]) / _weight;
    }

    private bool IsFar(double[] covariance)
    {
        for (int i = 0; i < _variances.Length; i++)
        {
            if (IsLive(covariance, i) && covariance[Packed.Diagonal(i)] / _variances[i] is > FarVariance or < 1 / FarVariance)
                return true;
        }
        return false;
    }

    // A channel without variance, in training or now, has no level to compare.
    private bool IsLive(double[] covariance, int channel) => _trained[channel] > 0 && covariance[Packed.Diagonal(channel)] > 0;

    private void StartAnewAt(double[] covariance)
    {
        for (int i = 0; i < _variances.Length; i++)
        {
            bool live = IsLive(covariance, i);
            _variances[i] = live ? covariance[Packed.Diagonal(i)] : _trained[i];
            for (int row = 0; row < _whitener.Rows; row++)
                _whitener[row, i] = _aligner.Start![row, i] * (live ? Math.Sqrt(_trained[i] / _variances[i]) : 1);
        }
        (_weight, _farInARow, _toSkip) = (_aligner.PriorTrials, 0, 0);
    }
}
