namespace ScaCsp.MLNet.IO;

/// <summary>Converts EDF+ clock time, which may start late and have gaps, into seconds of recorded signal.</summary>
internal sealed class EdfTimeline(double recordSeconds, double rate, bool mayHaveGaps)
{
    private readonly List<double> _clockStarts = [];
    private readonly List<double> _signalStarts = [];

    public bool MayHaveGaps => mayHaveGaps;

    /// <summary>Whether a file that calls itself continuous has stamps that are out by a whole record or more.</summary>
    public bool HasUndeclaredGaps { get; private set; }

    public IEnumerable<double> Breaks => _signalStarts.Skip(1);

    private double Tolerance => 0.5 / rate;

    /// <summary>Notes when a record starts. False if that is before the one before it ends.</summary>
    public bool TryAdd(int record, double clock)
    {
        double signal = record * recordSeconds;
        if (_clockStarts.Count > 0)
        {
            double late = clock - _clockStarts[^1] - (signal - _signalStarts[^1]);
            HasUndeclaredGaps |= !mayHaveGaps && Math.Abs(late) >= recordSeconds;
            if (!mayHaveGaps || Math.Abs(late) <= Tolerance)
                return true;
            if (late < -recordSeconds / 2)
                return false;
        }
        _clockStarts.Add(clock);
        _signalStarts.Add(signal);
        return true;
    }

    /// <summary>NaN for a time that falls into a gap.</summary>
    public double ToSignalTime(double clock)
    {
        if (_clockStarts.Count == 0)
            return clock;
        int found = _clockStarts.BinarySearch(clock + Tolerance);
        int stretch = Math.Max(0, found >= 0 ? found : ~found - 1);
        double signal = clock - _clockStarts[stretch] + _signalStarts[stretch];
        return stretch + 1 < _signalStarts.Count && signal >= _signalStarts[stretch + 1] ? double.NaN : signal;
    }
}
