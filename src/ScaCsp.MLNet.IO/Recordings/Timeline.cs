namespace ScaCsp.MLNet.IO;

/// <summary>
/// When the samples were taken, in seconds on a file's own clock. That clock may start late, and runs on where samples were
/// skipped or lost.
/// </summary>
internal sealed class Timeline
{
    private readonly List<Stretch> _stretches = [];
    private readonly List<double> _starts = [];
    private bool _ascends = true;

    public bool IsEmpty => _stretches.Count == 0;

    /// <summary>The time of the first sample.</summary>
    public double Start => _starts[0];

    /// <summary>The samples that follow a break.</summary>
    public IEnumerable<long> Breaks => _stretches.Skip(1).Where(stretch => stretch.FollowsBreak).Select(stretch => stretch.First);

    /// <summary>The seconds that each break lasted.</summary>
    public IEnumerable<double> BreakLengths =>
        _stretches
            .Zip(_stretches.Skip(1))
            .Where(pair => pair.Second.FollowsBreak)
            .Select(pair => pair.Second.Time - pair.First.Time - (pair.Second.First - pair.First.First) * pair.First.Period);

    /// <summary>From the sample <paramref name="first"/> on, samples come a period apart, starting at this time.</summary>
    public void Add(long first, double time, double period, bool followsBreak = true)
    {
        _ascends &= IsEmpty || time >= _starts[^1];
        _stretches.Add(new(first, time, period, followsBreak));
        _starts.Add(time);
    }

    /// <summary>When a sample of the last stretch was taken, or would have been.</summary>
    public double TimeOf(long sample) => _starts[^1] + (sample - _stretches[^1].First) * _stretches[^1].Period;

    /// <summary>The position of a time among the samples. It is NaN inside a break, and may lie beyond either end.</summary>
    public double Place(double time)
    {
        int index = StretchAt(time);
        double position = Position(index, time);
        if (index + 1 == _stretches.Count || position + 0.5 < _stretches[index + 1].First)
            return position;
        return _stretches[index + 1].FollowsBreak ? double.NaN : _stretches[index + 1].First;
    }

    /// <summary>
    /// The same place in seconds of recorded signal. A time on a clock that starts with the signal keeps every digit.
    /// </summary>
    public double Onset(double time, double rate) =>
        _stretches is [{ First: 0 } only] && only.Period == 1 / rate ? time - only.Time : Place(time) / rate;

    private double Position(int index, double time) =>
        _stretches[index].First + (time - _starts[index]) / _stretches[index].Period;

    private int StretchAt(double time)
    {
        if (_ascends)
        {
            int found = _starts.BinarySearch(time + _stretches[0].Period / 2);
            return Math.Max(0, found >= 0 ? found : ~found - 1);
        }
        // A clock that was set back shows some times twice, and the first stretch that has the time gets it.
        int index = 0;
        for (; index + 1 < _stretches.Count; index++)
        {
            double position = Position(index, time) + 0.5;
            if (position >= _stretches[index].First && position < _stretches[index + 1].First)
                return index;
        }
        return Position(index, time) + 0.5 >= _stretches[index].First ? index : 0;
    }

    private readonly record struct Stretch(long First, double Time, double Period, bool FollowsBreak);
}
