namespace ScaCsp.MLNet;

/// <summary>
/// Holds a stream's windows against the model's training signal, and says once what is amiss. It allocates only to say so.
/// </summary>
internal sealed class LiveGuard
{
    // In window lengths: how long a change of gain must last to be told, and how long today's electrodes are measured.
    private const double Lasting = 1.5,
        Settling = 5;

    private readonly TrainedLevel _trained;
    private readonly SignalJudge? _judge;
    private readonly WindowMeter _meter;
    private readonly float[] _window;
    private readonly double _patience;
    private readonly FindingCollector _findings = new();
    private int _offScaleInARow,
        _otherReferenceInARow;

    public LiveGuard(LiveModel model, double overlap)
    {
        TrialLayout layout = model.BandPass.OutputLayout;
        _trained = new TrainedLevel([model.BandPass, .. model.Rest]);
        _judge = _trained.Summary is { } summary ? new(summary, FollowsGain ? (int)(Settling * overlap) : 0) : null;
        (_meter, _window, _patience) = (new WindowMeter(layout), new float[layout.Channels * layout.Samples], Lasting * overlap);
    }

    private bool FollowsGain => _trained.IsFollowed;

    public IReadOnlyList<Finding> Findings => _findings.Findings;

    public void Reset() => _judge?.Reset();

    /// <summary>Why the window should have no answer; null if nothing speaks against one.</summary>
    public WindowStatus? Judge(FilteredWindow window)
    {
        window.CopyTo(_window);
        if (!_meter.TryRead(_window))
            return null;
        Likeness? likeness = _judge?.Judge(_meter);
        double gain = likeness?.Gain ?? _trained.GainOf(_meter);
        bool isOffScale = likeness?.IsOffScale ?? Math.Abs(gain) > TrainedLevel.GainLimit;
        if (HasLasted(ref _offScaleInARow, isOffScale))
            _findings.Add(SignalFindings.OfGain(gain, FollowsGain).At(["The stream"]));
        if (HasLasted(ref _otherReferenceInARow, _trained.HasOtherReference(_meter)))
            _findings.Add(TrainedLevel.OfReference(_meter.SumsToZero).At(["The stream"]));
        return likeness is { } found && (found.LoudChannel >= 0 || found.IsNoise || (found.IsOffScale && !FollowsGain))
            ? new WindowStatus(DecisionStatus.Unfamiliar, found.LoudChannel)
            : null;
    }

    // True once. From then on the count stays at −1.
    private bool HasLasted(ref int inARow, bool holds)
    {
        if (inARow < 0)
            return false;
        inARow = holds ? inARow + 1 : 0;
        if (inARow < _patience)
            return false;
        inARow = -1;
        return true;
    }
}
