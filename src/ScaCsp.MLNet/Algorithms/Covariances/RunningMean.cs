namespace ScaCsp.MLNet.Algorithms;

/// <summary>All that online alignment remembers of one recording. <see cref="LevelWatch"/> says which trials count.</summary>
/// <param name="aligner">One that was fitted for online use.</param>
/// <param name="overlap">How many trials share a sample.</param>
internal sealed class RunningMean(Aligner aligner, double overlap = 1)
{
    private readonly Matrix _whitener = aligner.Start!.Clone();
    private readonly LevelWatch _levels = new(aligner.StartVariances, overlap);
    private double _weight = aligner.PriorTrials;

    /// <summary>Scratch space for <see cref="Align"/>, which any number of recordings can take turns with.</summary>
    public static (Recentring Recentring, double[] Scaled) ScratchFor(Aligner aligner) =>
        (new(aligner.Start!.Rows, aligner.Start.Columns), new double[Packed.Length(aligner.Scales.Length)]);

    /// <summary>Aligns a packed covariance in place by the mean so far, and only then lets it move the mean.</summary>
    public void Align(Span<double> covariance, (Recentring Recentring, double[] Scaled) scratch)
    {
        var (recentring, scaled) = scratch;
        covariance.CopyTo(scaled);
        Packed.ScaleChannels(scaled, aligner.Scales);
        recentring.CentreOn(_whitener);
        recentring.Apply(scaled, covariance);
        LevelVerdict verdict = _levels.Judge(scaled);
        if (verdict == LevelVerdict.Changed)
            StartAnew();
        if (verdict != LevelVerdict.Usual)
            return;
        recentring.StepToward(scaled, 1 / ++_weight, aligner.Geometric, _whitener);
        double[] variances = _levels.Usual;
        for (int i = 0; i < variances.Length; i++)
            variances[i] += (scaled[Packed.Diagonal(i)] - variances[i]) / _weight;
    }

    private void StartAnew()
    {
        for (int i = 0; i < _whitener.Columns; i++)
        {
            for (int row = 0; row < _whitener.Rows; row++)
                _whitener[row, i] = aligner.Start![row, i] * _levels.CorrectionOf(i);
        }
        _weight = aligner.PriorTrials;
    }
}
