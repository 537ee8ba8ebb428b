namespace ScaCsp.MLNet;

/// <summary>
/// What online alignment has seen of one person. A prediction engine keeps this itself, so in a pool of engines a score
/// depends on which engine serves the request, and on whom it served before. Keep a state for each person instead, and
/// predict inside <see cref="Run"/>. Threads may share one.
/// </summary>
public sealed class AlignmentState
{
    [ThreadStatic]
    private static AlignmentState? _inUse;

    private readonly Dictionary<(object Step, Label Recording), (object Mean, long LastUsed)> _means = [];
    private readonly Lock _gate = new();
    private long _uses;

    internal static AlignmentState? InUse => _inUse;

    /// <summary>The most means that are kept. The one that has gone unused for longest makes room.</summary>
    internal int Capacity { get; set; } = 256;

    /// <summary>How many trials share a sample: more than one for the windows of a stream.</summary>
    internal double Overlap { get; init; } = 1;

    /// <summary>Counts the times that a stream's window did not follow on the last one that was scored.</summary>
    internal long Breaks { get; set; }

    /// <summary>Makes a prediction that reads and updates this state, and leaves the engine's own alone.</summary>
    /// <typeparam name="TResult">The prediction's type.</typeparam>
    /// <param name="predict">Calls an engine or a pool, on this thread: <c>() => pool.Predict(trial)</c>.</param>
    public TResult Run<TResult>(Func<TResult> predict)
    {
        ArgumentNullException.ThrowIfNull(predict);
        lock (_gate)
        {
            AlignmentState? outer = _inUse;
            _inUse = this;
            try
            {
                return predict();
            }
            finally
            {
                _inUse = outer;
            }
        }
    }

    /// <summary>Forgets every trial, as when the headset has been put on anew.</summary>
    public void Reset()
    {
        lock (_gate)
            _means.Clear();
    }

    internal TMean MeanOf<TMean>(object step, Label recording, Func<double, TMean> start)
        where TMean : class
    {
        if (!_means.TryGetValue((step, recording), out var kept))
        {
            if (_means.Count >= Capacity)
                _means.Remove(_means.MinBy(entry => entry.Value.LastUsed).Key);
            kept.Mean = start(Overlap);
        }
        _means[(step, recording)] = (kept.Mean, ++_uses);
        return (TMean)kept.Mean;
    }
}
