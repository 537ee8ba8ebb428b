using System.Diagnostics;

namespace ScaCsp.Benchmarks;

/// <summary>For the figures that BenchmarkDotNet does not give: peaks, percentiles and ratios between sizes.</summary>
internal static class Timing
{
    /// <summary>The milliseconds of each call for a few seconds, ascending, after as long a warm-up.</summary>
    public static double[] Sample(Action action, double seconds = 2, Action? untimedBefore = null)
    {
        var times = new List<double>(1 << 20);
        for (int round = 0; round < 2; round++)
        {
            times.Clear();
            for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < seconds || times.Count < 5;)
            {
                untimedBefore?.Invoke();
                long start = Stopwatch.GetTimestamp();
                action();
                times.Add((Stopwatch.GetTimestamp() - start) * 1e3 / Stopwatch.Frequency);
            }
        }
        return [.. times.Order()];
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
