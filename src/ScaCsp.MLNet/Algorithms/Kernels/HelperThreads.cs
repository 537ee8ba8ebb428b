namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Pool threads that help one thread with its work. All such loops share the spare cores, so a loop inside a parallel loop runs
/// on its own thread until a core falls idle. Nobody waits for a helper that has not begun.
/// </summary>
/// <param name="help">Must not throw.</param>
/// <param name="most">How many may help at once.</param>
internal sealed class HelperThreads(Action help, int most) : IDisposable
{
    private static int s_spareCores = Environment.ProcessorCount - 1;

    private readonly object _gate = new();
    private volatile int _invited,
        _working;
    private bool _dismissed;

    /// <summary>Invites one more helper if a core is spare. Cheap enough to call at every step.</summary>
    public void Recruit()
    {
        int spare = Volatile.Read(ref s_spareCores);
        if (spare <= 0 || _invited + _working >= most)
            return;
        lock (_gate)
        {
            if (_dismissed || Interlocked.CompareExchange(ref s_spareCores, spare - 1, spare) != spare)
                return;
            _invited++;
        }
        ThreadPool.QueueUserWorkItem(static helpers => helpers.Help(), this, preferLocal: false);
    }

    /// <summary>Withdraws the open invitations, and waits for those who are at work.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            Interlocked.Add(ref s_spareCores, _invited);
            (_invited, _dismissed) = (0, true);
        }
        for (var wait = default(SpinWait); _working > 0 && wait.Count < 100;)
            wait.SpinOnce(sleep1Threshold: -1);

        // While this thread sleeps, the loops inside a helper's long last step may have its core.
        Interlocked.Increment(ref s_spareCores);
        try
        {
            lock (_gate)
            {
                while (_working > 0)
                    Monitor.Wait(_gate);
            }
        }
        finally
        {
            Interlocked.Decrement(ref s_spareCores);
        }
    }

    private void Help()
    {
        lock (_gate)
        {
            if (_invited == 0)
                return;
            _working++;
            _invited--;
        }
        help();
        Interlocked.Increment(ref s_spareCores);
        lock (_gate)
        {
            _working--;
            Monitor.Pulse(_gate);
        }
    }
}
