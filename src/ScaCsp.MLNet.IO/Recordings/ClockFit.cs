using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// A line through the time stamps of a whole recording. Stamps made on arrival come late by varying amounts but keep
/// returning to the line; after lost samples they stay above it. So jitter is no break, and loss is.
/// </summary>
internal sealed class ClockFit
{
    // One dropped sample is not worth losing a trial for.
    private const double LongestStepInPeriods = 2.5;

    // Timers of operating systems tick at up to 16 ms, so a jittery clock cannot show a shorter loss than this.
    private const double SmallestLossSeconds = 0.02;
    private const double LargestJitterBackSeconds = 0.25;
    private const double ShortestPeriodSeconds = 5e-5;

    // In seconds from the first stamp; if the unit is not known, in units that make the rate an ordinary one.
    private readonly double[] _times;
    private readonly double _longestPause = 1;

    /// <summary>Takes a stamp for each sample, NaN where there is none, and the seconds in one of their units if known.</summary>
    public ClockFit(IReadOnlyList<double> stamps, double? secondsPerUnit)
    {
        _times = Filled(stamps);
        if (_times.Length < 2)
            return;
        double median = Median(Rows.Select(Step));
        double? unit = secondsPerUnit ?? UnitOf(stamps, median);
        double scale = unit ?? 0.004 / (median > 0 ? median : Rows.Average(row => Math.Abs(Step(row))));
        HasUnit = unit is not null;
        TensorPrimitives.Multiply(_times, scale, _times);
        if (!double.IsFinite(TensorPrimitives.SumOfSquares<double>(_times)))
            return;
        median *= scale;

        IsSteady = IsMostlyAt(median);
        _longestPause = IsSteady ? 1 : Math.Max(1, 3 * PauseBetweenBursts());
        if (IsSteady && NeverCatchesUp(median))
        {
            Breaks = [.. Rows.Where(row => Step(row) < -0.5 * median || Step(row) > LongestStepInPeriods * median)];
        }
        else
        {
            Breaks = [.. Rows.Where(IsJump)];
            double guess = IsSteady
                ? TypicalSlope(median)
                : Rows.Where(row => !IsJump(row)).Select(Step).DefaultIfEmpty().Average();
            if (guess > 0)
                Breaks = Losses(Refined(guess));
            if (Fit().Period is > 0 and double fitted)
                Breaks = Losses(fitted);
        }
        var (period, spread, samples) = Fit();
        if (!(period > 0))
            return;
        (Rate, JitterInPeriods) = (HasUnit ? 1 / period : null, spread / period);
        Uncertainty = Math.Max(1e-6, JitterInPeriods / samples);
    }

    /// <summary>The samples that do not follow on from the one before.</summary>
    public int[] Breaks { get; } = [];

    /// <summary>Samples per second; null if the stamps have no unit or do not advance.</summary>
    public double? Rate { get; }

    /// <summary>How far the rate may be out, as a share of it.</summary>
    public double Uncertainty { get; }

    /// <summary>The width of the band about the line in which the stamps lie.</summary>
    public double JitterInPeriods { get; }

    /// <summary>Whether nearly all steps are about equal, unlike those of samples that are stamped in bursts.</summary>
    public bool IsSteady { get; }

    public bool HasUnit { get; }

    /// <summary>The unbroken stretches, each from its first sample to the one after its last.</summary>
    public IEnumerable<(int Start, int End)> Stretches => Breaks.Prepend(0).Zip(Breaks.Append(_times.Length));

    private IEnumerable<int> Rows => Enumerable.Range(1, _times.Length - 1);

    /// <summary>The seconds in one unit, if this is Unix time in seconds, or in milli-, micro- or nanoseconds.</summary>
    public static double? UnixUnit(double stamp) =>
        ((double[])[1, 1e-3, 1e-6, 1e-9]).Cast<double?>().FirstOrDefault(unit => stamp * unit is > 1e9 and < 5e9);

    /// <summary>Steps of 4 might be milliseconds or anything else; steps of 0.004 can only be seconds.</summary>
    private static double? UnitOf(IReadOnlyList<double> stamps, double medianStep) =>
        UnixUnit(stamps.Skip(stamps.Count / 2).FirstOrDefault(double.IsFinite))
        ?? (medianStep < 0.09 && stamps.Any(stamp => double.IsFinite(stamp) && !double.IsInteger(stamp)) ? 1 : null);

    private static double[] Filled(IReadOnlyList<double> stamps)
    {
        double first = stamps.FirstOrDefault(double.IsFinite);
        double[] times = new double[stamps.Count];
        for (int row = 1; row < times.Length; row++)
            times[row] = double.IsFinite(stamps[row]) ? stamps[row] - first : times[row - 1];
        return times;
    }

    private static double Median(IEnumerable<double> values) =>
        values.ToArray() is { Length: > 0 } all ? ArrayStatistics.OrderStatisticInplace(all, all.Length / 2 + 1) : 0;

    private double Step(int row) => _times[row] - _times[row - 1];

    private bool IsJump(int row) => Step(row) > _longestPause || Step(row) < -LargestJitterBackSeconds;

    /// <summary>Within a burst the steps can be even too, but then most of the time passes between the bursts.</summary>
    private bool IsMostlyAt(double median)
    {
        double longest = median < ShortestPeriodSeconds ? double.MaxValue : 1;
        return median > 0
            && Rows.Select(Step).Where(step => step > LongestStepInPeriods * median && step <= longest).Sum()
                < median * _times.Length
            && Rows.Count(row => Math.Abs(Step(row) - median) <= 0.51 * median) >= 0.9 * (_times.Length - 1);
    }

    /// <summary>A device's own clock has long steps where samples were lost, but rarely, and no short ones after them.</summary>
    private bool NeverCatchesUp(double median) =>
        10 * Rows.Count(row => Step(row) < 0.7 * median && !IsJump(row)) <= Rows.Count(row => Step(row) > 1.51 * median)
        && TypicalSlope(median)
            < 1.01 * Rows.Select(Step).Where(step => step > 0 && step <= LongestStepInPeriods * median).Average();

    /// <summary>The usual wait for the next burst, if samples come in bursts with next to no time between them; else 0.</summary>
    private double PauseBetweenBursts()
    {
        double wait = LongestStepInPeriods * Rows.Average(row => Math.Max(0, Step(row)));
        double[] pauses = [.. Rows.Select(Step).Where(step => step > wait)];
        double within = Rows.Select(Step).Where(step => step <= wait).DefaultIfEmpty().Average(step => Math.Max(0, step));
        return within < 4 * ShortestPeriodSeconds && pauses.Length > 1 ? Median(pauses) : 0;
    }

    /// <summary>The median period over runs of a few packets, which a handful of gaps does not move.</summary>
    private double TypicalSlope(double median)
    {
        int lag = Math.Clamp(_times.Length / 8, 1, 48);
        return Median(Rows.Chunk(lag).Select(run => run.Average(row => IsJump(row) ? median : Step(row))));
    }

    /// <summary>The steps after which the earliest stamps lie clearly higher, or lower, than before.</summary>
    private int[] Losses(double period)
    {
        var (late, window) = (Lateness(period), Window(period));
        (int Earliest, double Swing)[][] windows = Windows(late, window);
        double wander = Median(Neighbours(windows).Select(pair => Math.Abs(late[pair.Next] - late[pair.One]))),
            swing = Median(windows.SelectMany(stretch => stretch).Select(part => part.Swing));
        // A few windows say little about how far the earliest stamp wanders, so the swing must stand in for that.
        double noise = Math.Max(5 * wander, swing * (Neighbours(windows).Count() < 20 ? 0.75 : 0.25)),
            tolerance = Math.Min(_longestPause, Math.Max(Math.Max(1.5 * period, SmallestLossSeconds), noise));
        int[] resets = [.. Rows.Where(row => Step(row) < -LargestJitterBackSeconds), late.Length];
        var breaks = new List<int>();
        foreach (int row in Rows.Where(row => Math.Abs(Step(row) - period) > Math.Max(1.5 * period, tolerance / 2)))
        {
            double before = TensorPrimitives.Min<double>(late.AsSpan(Math.Max(row - window, breaks.LastOrDefault())..row));
            // After a stall, the samples that were held up come in a rush, which may be longer than the window.
            int wanted = (int)Math.Clamp(2 * (late[row] - before) / period, window, 16 * window),
                found = Array.BinarySearch(resets, row + 1),
                length = Math.Min(wanted, resets[found < 0 ? ~found : found] - row);
            double rise = TensorPrimitives.Min<double>(late.AsSpan(row, length)) - before;
            if (Step(row) > period ? rise > tolerance + (length < window ? swing : 0) : late[row] < before - tolerance - swing)
                breaks.Add(row);
        }
        return [.. breaks];
    }

    /// <summary>The median slope between the earliest stamps of neighbouring windows, which gaps do not bend.</summary>
    private double Refined(double period)
    {
        int window = Window(period);
        double slope = Median(
            Neighbours(Windows(Lateness(period), window))
                .Where(pair => 4 * (pair.Next - pair.One) >= window)
                .Select(pair => (_times[pair.Next] - _times[pair.One]) / (pair.Next - pair.One))
        );
        return slope > 0 ? slope : period;
    }

    private int Window(double period) => (int)Math.Clamp(Math.Max(1, _longestPause / 2) / period, 4, 4096);

    private double[] Lateness(double period) => [.. _times.Select((time, row) => time - row * period)];

    /// <summary>For each whole window of each stretch: its least late sample, and how much later the latest is.</summary>
    private (int Earliest, double Swing)[][] Windows(double[] late, int window)
    {
        (int, double) Summary(int start)
        {
            ReadOnlySpan<double> part = late.AsSpan(start, window);
            int earliest = TensorPrimitives.IndexOfMin(part);
            return (start + earliest, TensorPrimitives.Max(part) - part[earliest]);
        }
        return
        [
            .. Stretches.Select(part =>
                Enumerable
                    .Range(0, (part.End - part.Start) / window)
                    .Select(index => Summary(part.Start + index * window))
                    .ToArray()
            ),
        ];
    }

    private static IEnumerable<(int One, int Next)> Neighbours((int Earliest, double Swing)[][] windows) =>
        windows.SelectMany(stretch => stretch.Zip(stretch.Skip(1), (one, next) => (one.Earliest, next.Earliest)));

    /// <summary>One slope for all stretches, the stamps' spread about it, and a typical stretch's length.</summary>
    private (double Period, double Spread, double Samples) Fit()
    {
        IEnumerable<(double Row, double Time)> Centred() =>
            Stretches.SelectMany(stretch =>
            {
                var (start, length) = (stretch.Start, stretch.End - stretch.Start);
                double mean = TensorPrimitives.Sum<double>(_times.AsSpan(start, length)) / length;
                return Enumerable.Range(0, length).Select(row => (row - (length - 1) / 2.0, _times[start + row] - mean));
            });
        double period = Centred().Sum(point => point.Row * point.Time) / Centred().Sum(point => point.Row * point.Row);
        double variance = Centred().Average(point => Math.Pow(point.Time - period * point.Row, 2));
        return (period, Math.Sqrt(12 * variance), Stretches.Sum(part => Math.Pow(part.End - part.Start, 2)) / _times.Length);
    }
}
