namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// All that continuous control remembers of one stream, from which it scores each next window. Allocates nothing.
/// </summary>
internal sealed class ControlTracker
{
    // In seconds: what the training centre counts for, how long the running one remembers, and when a change of gain is lasting.
    private const double FirstWeight = 10,
        Memory = 40,
        GainPatience = 5;

    private readonly ControlModel _model;
    private readonly AdaptiveCentre _centre;
    private readonly HeldEffort _held;
    private readonly Func<Matrix, Matrix> _features;
    private readonly Matrix _damped,
        _earlier;
    private long _windows,
        _breaks;

    /// <param name="model">The model.</param>
    /// <param name="overlap">
    /// How many windows share a sample. With 1 they are trials, which need not follow on each other.
    /// </param>
    public ControlTracker(ControlModel model, double overlap)
    {
        double step = model.WindowSeconds / overlap;
        (_model, _features) = (model, ControlScorer.FeaturesBy(model.Scorer.Filters));
        _centre = CentreFor(model.Adaptation, model.Layout, step);
        _held = new HeldEffort(_centre, model.Classes.Length - 1, step);
        _damped = new Matrix(model.Spaces.OfViews.Length, Packed.Length(model.Layout.Channels));
        _earlier = new Matrix(
            overlap > 1 && model.Scorer.Earlier is not null ? (int)Math.Round(overlap) : 0,
            model.Classes.Length - 1
        );
    }

    /// <summary>The running centre for windows that come so many seconds apart.</summary>
    public static AdaptiveCentre CentreFor(Adaptation adaptation, TrialLayout layout, double step) =>
        new(
            adaptation,
            Packed.Length(layout.Channels),
            new(FirstWeight / step, Memory / step, (int)Math.Ceiling(GainPatience / step))
        );

    /// <summary>Centres a window's tangent vectors in place, and writes each command's score.</summary>
    /// <param name="tangents">The window.</param>
    /// <param name="breaks">Any number that changes when the window does not follow on the last.</param>
    /// <param name="scores">One for each command.</param>
    public void Score(Matrix tangents, long breaks, Span<double> scores)
    {
        if (breaks != _breaks)
            Array.Clear(_earlier.Values);
        _breaks = breaks;
        bool isUsual = _centre.Centre(tangents);
        tangents.Values.CopyTo(_damped.Values, 0);
        _model.Adaptation.Damp(_damped);
        Matrix features = _features(_damped);
        Span<double> earlier = _earlier.Rows > 0 ? _earlier[(int)(_windows++ % _earlier.Rows)] : [];
        for (int k = 0; k < scores.Length; k++)
        {
            scores[k] = _model.Scorer.Now.Of(features, k);
            if (earlier.IsEmpty)
                continue;
            scores[k] += earlier[k];
            earlier[k] = _model.Scorer.Earlier!.Of(features, k);
        }
        if (_held.Update(scores) && isUsual)
            _centre.Follow(tangents);
    }
}
