using MathNet.Numerics.LinearRegression;

namespace ScaCsp.MLNet.IO;

/// <summary>When a regular stream's samples were taken: a line through the stamps of each stretch without loss.</summary>
internal sealed class XdfTimeline
{
    // The sending program makes the stamps, and may slip by a few timer ticks without losing a sample.
    private const double ShortestLossSeconds = 0.05;

    private readonly Stretch[] _stretches;

    public XdfTimeline(double[] stamps, double nominalRate)
    {
        var clock = new ClockFit(stamps, secondsPerUnit: 1);
        Breaks = Array.FindAll(clock.Breaks, sample => Math.Abs(stamps[sample] - stamps[sample - 1]) > ShortestLossSeconds);
        MeasuredRate = clock.Rate ?? double.NaN;
        double period = 1 / (clock.Rate ?? nominalRate);
        _stretches = [.. Breaks.Prepend(0).Zip(Breaks.Append(stamps.Length), (first, end) => Fit(stamps, first, end, period))];
    }

    /// <summary>The samples that follow a break.</summary>
    public int[] Breaks { get; }

    /// <summary>The rate that the stamps show; NaN if they show none.</summary>
    public double MeasuredRate { get; }

    /// <summary>The position among the samples of a time; NaN if nothing was recorded then.</summary>
    public double Place(double time)
    {
        foreach (Stretch stretch in _stretches)
        {
            double position = (time - stretch.Start) / stretch.Period;
            if (position >= -0.5 && position < stretch.Count - 0.5)
                return stretch.First + position;
        }
        return double.NaN;
    }

    private static Stretch Fit(double[] stamps, int first, int end, double usualPeriod)
    {
        int count = end - first;
        var (offset, period) =
            count < 2
                ? (0, 0)
                : SimpleRegression.Fit(Enumerable.Range(0, count).Select(n => ((double)n, stamps[first + n] - stamps[first])));
        return period > 0 ? new(first, count, stamps[first] + offset, period) : new(first, count, stamps[first], usualPeriod);
    }

    private readonly record struct Stretch(int First, int Count, double Start, double Period);
}
