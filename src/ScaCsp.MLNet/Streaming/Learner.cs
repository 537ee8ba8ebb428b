using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>A labelled window: its covariance in each view, and what the model said of it.</summary>
internal sealed record Lesson(Matrix Covariances, float[] Probabilities, int Label);

/// <summary>
/// Keeps a decoder's labelled windows, and fits a <see cref="Correction"/> to them on a pool thread. The decoder's thread only
/// ever reads a finished one, so it never waits.
/// </summary>
internal sealed class Learner
{
    // Bounds memory and the time of a fit, and lets go of a signal that has drifted away.
    private const int MostLessons = 200;

    private readonly TrialLayout _layout;
    private readonly ViewReader _reader;
    private readonly float[] _window;
    private readonly Matrix _covariances;
    private volatile Lesson[] _lessons = [];
    private volatile Fitted _fitted = new([], null);
    private Task _fitting = Task.CompletedTask;

    public Learner(TrialLayout layout)
    {
        (_layout, _reader) = (layout, new ViewReader(layout, View.Of(layout), Bursts.ReachFor(layout)));
        (_window, _covariances) = (new float[layout.ValueCount], _reader.CreateCovariances());
    }

    public int Count => _fitted.Lessons.Length;

    /// <summary>Null if the window is of no use.</summary>
    public Task<bool>? Add(FilteredWindow window, float[] probabilities, int label)
    {
        if (!TryRead(window))
            return null;
        _lessons = [.. _lessons.TakeLast(MostLessons - 1), new Lesson(_covariances.Clone(), [.. probabilities], label)];
        Task<bool> learnt = _fitting.ContinueWith(_ => CatchUp(), TaskScheduler.Default);
        _fitting = learnt;
        return learnt;
    }

    public void Correct(FilteredWindow window, Span<float> probabilities)
    {
        if (_fitted.Correction is { } correction && TryRead(window))
            correction.Apply(_covariances, probabilities);
    }

    // Lessons that came during a fit are all taken by the next one.
    private bool CatchUp()
    {
        Lesson[] lessons = _lessons;
        if (lessons != _fitted.Lessons)
            _fitted = new Fitted(lessons, Correction.Fit(_layout, lessons));
        return true;
    }

    private bool TryRead(FilteredWindow window)
    {
        window.CopyTo(_window);
        return _reader.TryRead(_window, _covariances);
    }

    private sealed record Fitted(Lesson[] Lessons, Correction? Correction);
}
