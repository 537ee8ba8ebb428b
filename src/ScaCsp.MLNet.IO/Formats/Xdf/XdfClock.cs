using MathNet.Numerics.Statistics;

namespace ScaCsp.MLNet.IO;

/// <summary>A measurement: at this time on a stream's clock, the recorder's clock was ahead by this value.</summary>
internal readonly record struct ClockOffset(double Time, double Value);

/// <summary>Moves a stream's time stamps to the recorder's clock, also across a restart of the stream's computer.</summary>
internal static class XdfClock
{
    // Clocks drift by microseconds between two measurements, and the network adds milliseconds.
    private const double ResetSeconds = 1;

    // Offsets are measured every five seconds, so a clock's stamps may lie a little outside their range.
    private const double SlackSeconds = 10;

    /// <summary>Times that are further apart than this, a day, are on different clocks.</summary>
    public const double OtherClockSeconds = 86_400;

    public static void Synchronise(double[] stamps, List<ClockOffset> offsets)
    {
        List<Clock> clocks = Clocks(offsets);
        // A sender may stamp with Unix time, which the offsets of LSL's clock say nothing about.
        if (stamps.Length == 0 || clocks.TrueForAll(clock => clock.Distance(stamps[stamps.Length / 2]) > OtherClockSeconds))
            return;
        double previous = double.NegativeInfinity;
        int current = 0;
        foreach (ref double stamp in stamps.AsSpan())
        {
            for (; current + 1 < clocks.Count && HasPassed(clocks[current], clocks[current + 1], previous, stamp); current++)
                previous = double.NegativeInfinity;
            previous = stamp;
            stamp += clocks[current].Offset + clocks[current].Drift * (stamp - clocks[current].Start);
        }
    }

    /// <summary>A clock that was set back may show the same times again, so then nearness alone does not tell.</summary>
    private static bool HasPassed(Clock clock, Clock next, double previous, double stamp)
    {
        bool isNearer = next.Distance(stamp) < clock.Distance(stamp);
        return next.Start > clock.End
            ? isNearer
            : stamp < previous - ResetSeconds || (isNearer && clock.Distance(stamp) > SlackSeconds);
    }

    private static List<Clock> Clocks(List<ClockOffset> offsets)
    {
        var runs = new List<List<ClockOffset>>();
        bool Continues(ClockOffset offset) => runs.Count > 0 && Math.Abs(offset.Value - runs[^1][^1].Value) <= ResetSeconds;
        foreach (var (index, offset) in offsets.Index())
        {
            if (!Continues(offset))
            {
                // One wild measurement is no reset.
                if (index + 1 < offsets.Count && Continues(offsets[index + 1]))
                    continue;
                runs.Add([]);
            }
            runs[^1].Add(offset);
        }
        return runs.ConvertAll(Fit);
    }

    /// <summary>A line through medians, which the outliers of a busy network do not move.</summary>
    private static Clock Fit(List<ClockOffset> run)
    {
        double start = run[0].Time;
        double drift = run.Zip(run.Skip((run.Count + 1) / 2), (early, late) =>
                (late.Value - early.Value) / (late.Time - early.Time)
            )
            .Where(double.IsFinite)
            .DefaultIfEmpty(0)
            .Median();
        return new Clock(start, run[^1].Time, run.Select(offset => offset.Value - drift * (offset.Time - start)).Median(), drift);
    }

    private readonly record struct Clock(double Start, double End, double Offset, double Drift)
    {
        public double Distance(double time) => Math.Max(0, Math.Max(Start - time, time - End));
    }
}
