using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>
/// Keeps a decoder's labelled windows, and fits a <see cref="Correction"/> to them on a pool thread. The decoder's thread only
/// ever reads a finished one, so it never waits.
/// </summary>
internal sealed class Learner
{
    // Bounds memory and the time of a fit, and lets go of a signal that has drifted away.
    private const int MostWindows = 200;

    private readonly TrialLayout _layout;
    private readonly ViewReader _reader;
    private readonly float[] _window;
    private readonly Matrix _covariances;
    private volatile LabelledWindow[] _windows = [];
    private volatile Fitted _fitted = new([], null);
    private volatile Task _fitting = Task.CompletedTask;

    public Learner(TrialLayout layout)
    {
        (_layout, _reader) = (layout, new ViewReader(layout, View.Of(layout), Bursts.ReachFor(layout)));
        (_window, _covariances) = (new float[layout.ValueCount], _reader.CreateCovariances());
    }

    public int Count => _fitted.Windows.Length;

    /// <summary>Waits for the windows so far to be learnt. Null if they are too few.</summary>
    public Correction? Finish()
    {
        _fitting.Wait();
        return _fitted.Correction;
    }

    /// <summary>Null if the window is of no use.</summary>
    public Task<bool>? Add(FilteredWindow window, float[] probabilities, int label)
    {
        if (!TryRead(window))
            return null;
        _windows = [.. _windows.TakeLast(MostWindows - 1), new LabelledWindow(_covariances.Clone(), [.. probabilities], label)];
        Task<bool> learnt = _fitting.ContinueWith(_ => CatchUp(), TaskScheduler.Default);
        _fitting = learnt;
        return learnt;
    }

    public void Correct(FilteredWindow window, Span<float> probabilities)
    {
        if (_fitted.Correction is { } correction && TryRead(window))
            correction.Apply(_covariances, probabilities);
    }

    // Windows that came during a fit are all taken by the next one.
    private bool CatchUp()
    {
        LabelledWindow[] windows = _windows;
        if (windows != _fitted.Windows)
            _fitted = new Fitted(windows, Correction.Fit(_layout, windows));
        return true;
    }

    private bool TryRead(FilteredWindow window)
    {
        window.CopyTo(_window);
        return _reader.TryRead(_window, _covariances);
    }

    private sealed record Fitted(LabelledWindow[] Windows, Correction? Correction);
}
