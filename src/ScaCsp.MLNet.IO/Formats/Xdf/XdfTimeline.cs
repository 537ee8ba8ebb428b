using MathNet.Numerics.LinearRegression;

namespace ScaCsp.MLNet.IO;

/// <summary>When a regular stream's samples were taken: a line through the stamps of each stretch without loss.</summary>
internal static class XdfTimeline
{
    // The sending program makes the stamps, and may slip by a few timer ticks without losing a sample.
    private const double ShortestBreakSeconds = 0.05;

    // Losses that are too small to find one by one still add up, and bend the earliest stamps away from any line.
    private const double LargestBendSeconds = 0.02;

    public static Timeline Of(double[] stamps, ClockFit clock, double rate)
    {
        var timeline = new Timeline();
        double usualPeriod = 1 / (clock.Rate ?? rate);
        int second = (int)Math.Clamp(rate, 16, 1 << 16);
        void Add(int first, int count, bool followsBreak)
        {
            var (offset, period) =
                count < 2
                    ? (0, 0)
                    : SimpleRegression.Fit(
                        Enumerable.Range(0, count).Select(n => ((double)n, stamps[first + n] - stamps[first]))
                    );
            if (count >= 4 * second && Bend(stamps.AsSpan(first, count), period, second) > LargestBendSeconds)
            {
                Add(first, count / 2, followsBreak);
                Add(first + count / 2, count - count / 2, followsBreak: false);
            }
            else if (period > 0)
                timeline.Add(first, stamps[first] + offset, period, followsBreak);
            else
                timeline.Add(first, stamps[first], usualPeriod, followsBreak);
        }
        foreach (var (start, end) in clock.Stretches)
            Add(start, end - start, start == 0 || Math.Abs(stamps[start] - stamps[start - 1]) > ShortestBreakSeconds);
        return timeline;
    }

    /// <summary>
    /// How much the least late stamp of each window varies. Jitter only makes stamps late, so it leaves that alone.
    /// </summary>
    private static double Bend(ReadOnlySpan<double> stamps, double period, int window)
    {
        double[] earliest = new double[stamps.Length / window];
        Array.Fill(earliest, double.PositiveInfinity);
        for (int sample = 0; sample < earliest.Length * window; sample++)
            earliest[sample / window] = Math.Min(earliest[sample / window], stamps[sample] - stamps[0] - sample * period);
        return earliest.Max() - earliest.Min();
    }
}
