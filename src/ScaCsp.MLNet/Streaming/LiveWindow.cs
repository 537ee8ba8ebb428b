using System.Diagnostics.CodeAnalysis;

namespace ScaCsp.MLNet;

/// <summary>Takes raw samples in the model's channel order, and can judge and score the latest window at any time.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The window is disposable only as an ML.NET row, and holds nothing.")]
internal sealed class LiveWindow
{
    private readonly WindowScorer _scorer;
    private readonly ChannelMonitor?[] _monitors;
    private readonly Func<Verdict> _score;
    private readonly double _maxDistance;
    private Verdict _fault = new(DecisionStatus.Dropout);
    private long _sinceFault;

    public LiveWindow(LiveModel model, double maxDistance, double overlap)
    {
        (_maxDistance, Alignment) = (maxDistance, new AlignmentState { Overlap = overlap });
        TrialLayout layout = model.BandPass.InputLayout;
        WarmUpSamples = layout.MarginBefore + layout.WindowSamples;
        Filtered = new FilteredWindow(model.BandPass);
        _scorer = new WindowScorer(model.Rest, Filtered);
        _monitors =
        [
            .. TrainedChannels.Alive(model).Select(alive => alive ? new ChannelMonitor(layout.SampleRate!.Value) : null),
        ];
        Probabilities = new float[Classes.Count];
        _score = () => _scorer.Score(Probabilities);
        RequireProbabilities(layout);
    }

    public IReadOnlyList<string> Classes => _scorer.Classes;

    public int WarmUpSamples { get; }

    public FilteredWindow Filtered { get; }

    public AlignmentState Alignment { get; }

    /// <summary>Those of the last <see cref="Score"/>.</summary>
    public float[] Probabilities { get; }

    /// <summary>Forgets the samples, but not what alignment has seen.</summary>
    public void Reset()
    {
        Restart(new Verdict(DecisionStatus.Dropout));
        foreach (ChannelMonitor? monitor in _monitors)
            monitor?.Reset();
    }

    public void Add(ReadOnlySpan<double> sample)
    {
        Verdict? fault = null;
        for (int channel = 0; channel < sample.Length; channel++)
        {
            DecisionStatus status = !double.IsFinite(sample[channel])
                ? DecisionStatus.Dropout
                : _monitors[channel]?.Add(sample[channel]) ?? DecisionStatus.Answered;
            if (status != DecisionStatus.Answered)
                fault ??= new Verdict(status, channel);
        }
        if (fault is { } found)
        {
            Restart(found);
            return;
        }
        Filtered.Add(sample);
        _sinceFault++;
    }

    public Verdict Score()
    {
        Verdict verdict = _sinceFault >= WarmUpSamples ? Alignment.Run(_score) : _fault;
        if (verdict.Distance > _maxDistance)
            verdict = verdict with { Status = DecisionStatus.Unfamiliar };
        if (verdict.Status != DecisionStatus.Answered)
            Array.Fill(Probabilities, float.NaN);
        return verdict;
    }

    private void Restart(Verdict fault)
    {
        Filtered.Restart();
        (_fault, _sinceFault) = (fault, 0);
    }

    // A schema does not say whether scores are probabilities, so the model is tried on noise. Far from the training data
    // they can all round to zero or be NaN, which proves nothing.
    private void RequireProbabilities(TrialLayout layout)
    {
        var random = new Random(0);
        double[] sample = new double[layout.Channels];
        for (int t = 0; t < layout.WindowSamples; t++)
        {
            for (int channel = 0; channel < sample.Length; channel++)
                sample[channel] = 100 * random.NextDouble();
            Filtered.Add(sample);
        }
        _ = new AlignmentState().Run(_score);
        if (Probabilities.Any(score => score is < 0 or > 1.001f))
            throw WindowScorer.NoProbabilities("scores that are not probabilities");
        Filtered.Restart();
    }
}
