using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Views;

/// <summary>
/// Computes on the rows of one cursor with several threads. Only the calling thread touches the cursor, since a source may
/// hold a lock or other state of its thread between rows. A row waits in a numbered slot, whose contents the caller keeps.
/// </summary>
/// <param name="createCompute">Gives the work on a slot, with scratch space that one thread at a time uses.</param>
internal sealed class RowTeam(Func<Action<int>> createCompute)
{
    /// <summary>How far reading may run ahead of a stalled thread. Slots are below this.</summary>
    public const int Slots = 16;

    // Reading is serial and takes a good part of a row's time, so more helpers would only queue.
    private static readonly int Helpers = Math.Min(Environment.ProcessorCount, 4) - 1;

    private readonly ConcurrentStack<Action<int>> _computes = [];
    private readonly (int Slot, bool Done, ExceptionDispatchInfo? Error)[] _rows = new (int, bool, ExceptionDispatchInfo?)[Slots];
    private long _read,
        _taken;
    private volatile bool _reading;

    /// <summary>Works until <paramref name="tryRead"/> says no. If rows fail, the error is that of the earliest.</summary>
    /// <param name="tryRead">Copies the next row into a slot.</param>
    /// <param name="commit">Takes the results on this thread in row order, so that sums do not depend on the threads.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Func<int, bool> tryRead, Action<int>? commit = null)
    {
        // The slot that was freed last is still in the cache.
        var free = new Stack<int>(Enumerable.Range(0, Slots).Reverse());
        ExceptionDispatchInfo? readError = null;
        Action<int>? compute = null;
        var wait = default(SpinWait);
        using var helpers = new HelperThreads(Help, Helpers);
        _reading = true;
        try
        {
            for (long committed = _read; _reading || committed < _read;)
            {
                ref var oldest = ref _rows[committed % Slots];
                if (committed < _read && Volatile.Read(ref oldest.Done))
                {
                    oldest.Error?.Throw();
                    commit?.Invoke(oldest.Slot);
                    free.Push(oldest.Slot);
                    committed++;
                }
                else if (_reading && free.Count > 0 && _read - Volatile.Read(ref _taken) <= 2 * Helpers)
                {
                    _reading = TryRead(tryRead, free.Pop(), ref readError);
                    if (_read - Volatile.Read(ref _taken) > 1)
                        helpers.Recruit();
                }
                else if (!TryCompute(ref compute))
                {
                    wait.SpinOnce(sleep1Threshold: 1000);
                    continue;
                }
                wait.Reset();
            }
        }
        finally
        {
            _reading = false;
            Interlocked.Exchange(ref _taken, _read);
            Keep(compute);
        }
        readError?.Throw();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryRead(Func<int, bool> tryRead, int slot, ref ExceptionDispatchInfo? error)
    {
        try
        {
            if (!tryRead(slot))
                return false;
        }
        catch (Exception failure)
        {
            error = ExceptionDispatchInfo.Capture(failure);
            return false;
        }
        _rows[_read % Slots] = (slot, false, null);
        Volatile.Write(ref _read, _read + 1);
        return true;
    }

    // A helper that finds no rows soon leaves: the source may be slow, or may have a use for the core itself.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Help()
    {
        Action<int>? compute = null;
        for (var wait = default(SpinWait); wait.Count < 30;)
        {
            if (TryCompute(ref compute))
                wait.Reset();
            else if (_reading)
                wait.SpinOnce(sleep1Threshold: -1);
            else
                break;
        }
        Keep(compute);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryCompute(ref Action<int>? compute)
    {
        long index;
        do
        {
            index = Volatile.Read(ref _taken);
            if (index >= Volatile.Read(ref _read))
                return false;
        } while (Interlocked.CompareExchange(ref _taken, index + 1, index) != index);

        ref var row = ref _rows[index % Slots];
        try
        {
            compute ??= _computes.TryPop(out Action<int>? kept) ? kept : createCompute();
            compute(row.Slot);
        }
        catch (Exception failure)
        {
            row.Error = ExceptionDispatchInfo.Capture(failure);
        }
        Volatile.Write(ref row.Done, true);
        return true;
    }

    private void Keep(Action<int>? compute)
    {
        if (compute is not null)
            _computes.Push(compute);
    }
}
