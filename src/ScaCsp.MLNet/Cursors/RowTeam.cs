using System.Runtime.ExceptionServices;

namespace ScaCsp.MLNet.Views;

/// <summary>One thread's steps for a row.</summary>
/// <param name="Read">Copies the row out of the cursor, which no other thread touches meanwhile.</param>
/// <param name="Compute">
/// Runs beside the other threads. The action that it returns, if any, is run alone and in row order, so that sums do not
/// depend on the number of threads. Either every row has one or none has.
/// </param>
internal sealed record RowWorker(Action Read, Func<Action?> Compute);

/// <summary>
/// Lets threads take turns at one cursor. Each computes on the row it has just read, while that is in its own cache,
/// and the source is read once, in order.
/// </summary>
internal sealed class RowTeam
{
    // How far the other threads may run ahead of a stalled one. It bounds the results that wait in memory.
    private const int Lead = 16;

    // Reading is serial and takes a good part of a row's time, so more threads would only queue.
    private static readonly int Threads = Math.Min(Environment.ProcessorCount, 4);

    private readonly Func<bool> _moveNext;
    private readonly Func<RowWorker> _createWorker;
    private readonly Lock _results = new();
    private readonly Action?[] _waiting = new Action?[Lead];
    private int _cursorTaken,
        _working;
    private long _rowsRead,
        _rowsCommitted;
    private volatile bool _stopped,
        _failed;
    private (long Row, ExceptionDispatchInfo Error)? _failure;

    private RowTeam(Func<bool> moveNext, Func<RowWorker> createWorker) => (_moveNext, _createWorker) = (moveNext, createWorker);

    /// <summary>Works until <paramref name="moveNext"/> says no. If rows fail, the error is that of the earliest.</summary>
    public static void Run(Func<bool> moveNext, Func<RowWorker> createWorker)
    {
        var team = new RowTeam(moveNext, createWorker);
        for (int helper = 1; helper < Threads; helper++)
            ThreadPool.QueueUserWorkItem(static team => team.Work(), team, preferLocal: false);
        // A helper that the pool starts late finds the work done; nobody waits for it.
        team.Work();
        var wait = default(SpinWait);
        while (Interlocked.CompareExchange(ref team._working, 0, 0) > 0)
            wait.SpinOnce(sleep1Threshold: -1);
        team._failure?.Error.Throw();
    }

    private void Work()
    {
        Interlocked.Increment(ref _working);
        long row = long.MaxValue;
        try
        {
            RowWorker? worker = _stopped ? null : _createWorker();
            while (worker is not null && TryRead(worker, ref row))
            {
                if (worker.Compute() is { } commit)
                    Commit(row, commit);
            }
        }
        catch (Exception error)
        {
            _stopped = _failed = true;
            lock (_results)
                _failure = _failure?.Row <= row ? _failure : (row, ExceptionDispatchInfo.Capture(error));
        }
        finally
        {
            Interlocked.Decrement(ref _working);
        }
    }

    private bool TryRead(RowWorker worker, ref long row)
    {
        // The source may block for long, so this wait, unlike the others, comes to sleep.
        var wait = default(SpinWait);
        while (Interlocked.CompareExchange(ref _cursorTaken, 1, 0) != 0)
            wait.SpinOnce(sleep1Threshold: 500);
        bool hasRow = false;
        try
        {
            row = _rowsRead++;
            if (_stopped || !_moveNext())
                return false;
            worker.Read();
            return hasRow = true;
        }
        finally
        {
            if (!hasRow)
                _stopped = true;
            Volatile.Write(ref _cursorTaken, 0);
        }
    }

    // Whoever finishes the next row in order also commits those that were waiting behind it.
    private void Commit(long row, Action commit)
    {
        var wait = default(SpinWait);
        while (!_failed && row - Volatile.Read(ref _rowsCommitted) >= Lead)
            wait.SpinOnce(sleep1Threshold: -1);
        lock (_results)
        {
            _waiting[row % Lead] = commit;
            while (!_failed && _waiting[_rowsCommitted % Lead] is { } next)
            {
                _waiting[_rowsCommitted % Lead] = null;
                next();
                Volatile.Write(ref _rowsCommitted, _rowsCommitted + 1);
            }
        }
    }
}
