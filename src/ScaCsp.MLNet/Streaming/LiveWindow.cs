using System.Diagnostics.CodeAnalysis;
using Microsoft.ML;

namespace ScaCsp.MLNet;

/// <summary>Takes raw samples in the model's channel order, and can judge and score the latest window at any time.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The window is disposable only as an ML.NET row, and holds nothing.")]
internal sealed class LiveWindow
{
    private readonly WindowScorer _scorer;
    private readonly ChannelMonitor?[] _monitors;
    private readonly GapBridge _bridge;
    private readonly LiveGuard? _guard;
    private readonly Func<WindowStatus> _score;
    private readonly double _maxDistance;
    private readonly bool _hasRunningCentre;
    private WindowStatus _fault = new(DecisionStatus.Dropout);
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
            .. TrainedChannels
                .Alive([model.BandPass, .. model.Rest], layout.Channels)
                .Select(alive => alive ? new ChannelMonitor(layout.SampleRate!.Value) : null),
        ];
        _hasRunningCentre = model.Rest.Any(step =>
            step is ControlTransformer or AutoScaCspTransformer { Model.Adaptation: not null }
        );
        _bridge = new GapBridge(layout.Channels, layout.SampleRate!.Value);
        _guard = double.IsFinite(maxDistance) ? new LiveGuard(model, overlap) : null;
        Probabilities = new float[Classes.Count];
        _score = () => _scorer.Score(Probabilities);
        RequireProbabilities(layout);
    }

    public IReadOnlyList<string> Classes => _scorer.Classes;

    /// <inheritdoc cref="WindowScorer.Steps"/>
    public IReadOnlyList<ITransformer> Steps => _scorer.Steps;

    public int WarmUpSamples { get; }

    public FilteredWindow Filtered { get; }

    public AlignmentState Alignment { get; }

    /// <summary>Those of the last <see cref="Score"/>.</summary>
    public float[] Probabilities { get; }

    public IReadOnlyList<Finding> Findings => _guard?.Findings ?? [];

    /// <summary>Forgets what alignment and the checks have seen.</summary>
    public void Forget()
    {
        Alignment.Reset();
        _guard?.Reset();
    }

    /// <summary>Forgets the samples, but not what alignment has seen.</summary>
    public void Reset()
    {
        _bridge.Reset();
        Restart(new WindowStatus(DecisionStatus.Dropout));
        foreach (ChannelMonitor? monitor in _monitors)
            monitor?.Reset();
    }

    /// <summary>Takes a sample, whose short gaps are filled in place.</summary>
    public void Add(Span<double> sample)
    {
        _bridge.Fill(sample);
        WindowStatus? fault = null;
        for (int channel = 0; channel < sample.Length; channel++)
        {
            DecisionStatus status = !double.IsFinite(sample[channel])
                ? DecisionStatus.Dropout
                : _monitors[channel]?.Add(sample[channel]) ?? DecisionStatus.Answered;
            if (status != DecisionStatus.Answered)
                fault ??= new WindowStatus(status, channel);
        }
        if (fault is { } found)
        {
            Restart(found);
            return;
        }
        Filtered.Add(sample);
        _sinceFault++;
    }

    public WindowStatus Score()
    {
        WindowStatus window = _sinceFault >= WarmUpSamples ? ScoreWarm() : _fault;
        if (window.Status == DecisionStatus.Answered)
            return window;
        Alignment.Breaks++;
        Array.Fill(Probabilities, float.NaN);
        return window;
    }

    private WindowStatus ScoreWarm()
    {
        WindowStatus? objection = _guard?.Judge(Filtered);
        // A running centre must not take a fault for the new normal. Online alignment has rules of its own for that.
        if (objection is { } withheld && _hasRunningCentre)
            return withheld;
        WindowStatus window = Alignment.Run(_score);
        return objection is not null || window.Distance > _maxDistance
            ? window with
            {
                Status = DecisionStatus.Unfamiliar,
                Channel = objection?.Channel ?? -1,
            }
            : window;
    }

    private void Restart(WindowStatus fault)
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
