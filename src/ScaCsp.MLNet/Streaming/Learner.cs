using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>A labelled window: its covariance in each band, and what the model said of it.</summary>
internal sealed record Lesson(double[][] Covariances, float[] Probabilities, int Label);

/// <summary>
/// Keeps a decoder's labelled windows, and fits a <see cref="Correction"/> to them on a pool thread. The decoder's thread only
/// ever reads a finished one, so it never waits.
/// </summary>
internal sealed class Learner(TrialLayout layout)
{
    // Bounds memory and the time of a fit, and lets go of a signal that has drifted away.
    private const int MostLessons = 200;

    private readonly CovarianceReader _reader = new(layout);
    private readonly float[] _window = new float[layout.ValueCount];
    private readonly double[][] _covariances =
    [
        .. Enumerable.Range(0, Math.Max(1, layout.Bands.Count)).Select(_ => new double[Packed.Length(layout.Channels)]),
    ];
    private volatile Lesson[] _lessons = [];
    private volatile Fitted _fitted = new([], null);
    private Task _fitting = Task.CompletedTask;

    public int Count => _fitted.Lessons.Length;

    public Task<bool> Add(FilteredWindow window, float[] probabilities, int label)
    {
        Read(window);
        var lesson = new Lesson([.. _covariances.Select(packed => packed.ToArray())], [.. probabilities], label);
        _lessons = [.. _lessons.TakeLast(MostLessons - 1), lesson];
        Task<bool> learnt = _fitting.ContinueWith(_ => CatchUp(), TaskScheduler.Default);
        _fitting = learnt;
        return learnt;
    }

    public void Correct(FilteredWindow window, Span<float> probabilities)
    {
        if (_fitted.Correction is not { } correction)
            return;
        Read(window);
        correction.Apply(_covariances, probabilities);
    }

    // Lessons that came during a fit are all taken by the next one.
    private bool CatchUp()
    {
        Lesson[] lessons = _lessons;
        if (lessons != _fitted.Lessons)
            _fitted = new Fitted(lessons, Correction.Fit(lessons));
        return true;
    }

    private void Read(FilteredWindow window)
    {
        window.CopyTo(_window);
        int size = _window.Length / _covariances.Length;
        for (int band = 0; band < _covariances.Length; band++)
            _reader.Read(_window.AsSpan(band * size, size), _covariances[band]);
    }

    private sealed record Fitted(Lesson[] Lessons, Correction? Correction);
}
