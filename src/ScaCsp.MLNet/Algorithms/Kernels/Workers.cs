using System.Runtime.ExceptionServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Parallel loops whose steps each write their own result, so that nothing depends on the number of threads. They may be
/// nested, and they heed <see cref="Cancellation"/> between steps.
/// </summary>
internal sealed class Workers : IDisposable
{
    private readonly int _count;
    private readonly Func<Action<int>> _createStep;
    private readonly HelperThreads _helpers;
    private readonly Lock _failing = new();
    private int _taken;
    private volatile bool _failed;
    private (int Index, ExceptionDispatchInfo Error)? _failure;

    private Workers(int count, Func<Action<int>> createStep) =>
        (_count, _createStep, _helpers) = (count, createStep, new HelperThreads(Work, count - 1));

    /// <summary>
    /// Runs steps 0 to count − 1. <paramref name="createStep"/> is called once per thread, for its scratch space.
    /// If steps fail, the error is that of the earliest.
    /// </summary>
    public static void For(int count, Func<Action<int>> createStep)
    {
        var workers = new Workers(count, createStep);
        using (workers)
            workers.Work();
        workers._failure?.Error.Throw();
    }

    /// <summary>Runs steps that need no scratch space, on this thread alone if they are not safe on several.</summary>
    public static void For(int count, bool inParallel, Action<int> step)
    {
        if (inParallel)
            For(count, () => step);
        for (int index = 0; !inParallel && index < count; index++)
        {
            Cancellation.ThrowIfRequested();
            step(index);
        }
    }

    public void Dispose() => _helpers.Dispose();

    private void Work()
    {
        Action<int>? step = null;
        int index = 0;
        try
        {
            while (!_failed && (index = Interlocked.Increment(ref _taken) - 1) < _count)
            {
                Cancellation.ThrowIfRequested();
                if (index + 1 < _count)
                    _helpers.Recruit();
                (step ??= _createStep())(index);
            }
        }
        catch (Exception error)
        {
            _failed = true;
            lock (_failing)
                _failure = _failure?.Index < index ? _failure : (index, ExceptionDispatchInfo.Capture(error));
        }
    }
}
