using System.Diagnostics;

namespace ScaCsp.Benchmarks;

/// <summary>Times calls one by one, and counts what they allocate.</summary>
internal static class Timing
{
    public static double Once(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return (Stopwatch.GetTimestamp() - start) * 1e3 / Stopwatch.Frequency;
    }

    /// <summary>The milliseconds of each call for some seconds, ascending.</summary>
    public static double[] Repeat(Action action, double seconds, int fewest, Action? untimedBefore = null)
    {
        var times = new List<double>();
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < seconds || times.Count < fewest;)
        {
            untimedBefore?.Invoke();
            times.Add(Once(action));
        }
        return [.. times.Order()];
    }

    /// <summary>The same after as long a warm-up.</summary>
    public static double[] Sample(Action action, double seconds = 2, Action? untimedBefore = null)
    {
        Repeat(action, seconds, fewest: 2, untimedBefore);
        return Repeat(action, seconds, fewest: 5, untimedBefore);
    }

    public static double Percentile(this double[] ascending, double percent) =>
        ascending[(int)(percent / 100 * (ascending.Length - 1))];

    /// <summary>The bytes that a hundred calls allocate on this thread, after a first.</summary>
    public static long AllocatedWhenWarm(Action action)
    {
        action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int call = 0; call < 100; call++)
            action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    /// <summary>The bytes that one call allocates on all threads.</summary>
    public static long AllocatedBytes(Action action)
    {
        long before = GC.GetTotalAllocatedBytes(precise: true);
        action();
        return GC.GetTotalAllocatedBytes(precise: true) - before;
    }
}
