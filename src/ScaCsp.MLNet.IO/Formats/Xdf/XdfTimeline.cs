using MathNet.Numerics.LinearRegression;
using MathNet.Numerics.Statistics;

namespace ScaCsp.MLNet.IO;

/// <summary>When a regular stream's samples were taken: a line through the stamps of each stretch without loss.</summary>
internal sealed class XdfTimeline
{
    // Samples that arrive late catch up. After a loss, the stamps stay late by at least this.
    private const double ShortestLossSeconds = 0.1;
    private const int LongestLook = 1 << 14;

    private readonly List<Stretch> _stretches = [];

    public XdfTimeline(double[] stamps, double nominalRate, CancellationToken cancellation)
    {
        double period = Period(stamps, nominalRate),
            loss = Math.Max(ShortestLossSeconds, 2.5 * period);
        double Earliest(int from, int to)
        {
            double earliest = double.PositiveInfinity;
            for (int sample = from; sample < to; sample++)
                earliest = Math.Min(earliest, stamps[sample] - sample * period);
            return earliest;
        }
        int first = 0;
        for (int sample = 1; sample <= stamps.Length; sample++)
        {
            if (sample < stamps.Length && stamps[sample] - stamps[sample - 1] is >= -1 and double step)
            {
                if (step <= loss)
                    continue;
                cancellation.ThrowIfCancellationRequested();
                int look = (int)Math.Clamp(Math.Max(1, 2 * step) / period, 1, LongestLook);
                if (
                    Earliest(sample, Math.Min(stamps.Length, sample + look)) - Earliest(Math.Max(first, sample - look), sample)
                    <= loss
                )
                    continue;
            }
            _stretches.Add(Fit(stamps, first, sample - first, period));
            first = sample;
        }
    }

    /// <summary>The samples that follow a break.</summary>
    public IEnumerable<int> Breaks => _stretches.Skip(1).Select(stretch => stretch.First);

    /// <summary>The rate that the stamps show; NaN if they show none.</summary>
    public double MeasuredRate =>
        _stretches.Sum(stretch => stretch.Count - 1.0) / _stretches.Sum(stretch => (stretch.Count - 1) * stretch.Period);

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

    /// <summary>Over many samples, so that bursts do not count, and as a median, so that gaps do not.</summary>
    private static double Period(double[] stamps, double nominalRate)
    {
        int span = (int)Math.Clamp(stamps.Length / 8, 1, Math.Max(1, 10 * (nominalRate > 0 ? nominalRate : 250)));
        double period = Enumerable
            .Range(0, (stamps.Length - 1) / span)
            .Select(block => (stamps[(block + 1) * span] - stamps[block * span]) / span)
            .Median();
        return FileLimits.IsSampleRate(1 / period) ? period : 1 / nominalRate;
    }

    private static Stretch Fit(double[] stamps, int first, int count, double period)
    {
        var (offset, slope) =
            count < 2
                ? (0, 0)
                : SimpleRegression.Fit(Enumerable.Range(0, count).Select(n => ((double)n, stamps[first + n] - stamps[first])));
        return slope > 0 ? new(first, count, stamps[first] + offset, slope) : new(first, count, stamps[first], period);
    }

    private readonly record struct Stretch(int First, int Count, double Start, double Period);
}
