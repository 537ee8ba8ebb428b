using System.Globalization;

namespace ScaCsp.MLNet.IO;

/// <summary>Finds the column of an events file that says when, and turns it into seconds of the recording.</summary>
internal sealed class EventsClock
{
    private static readonly string[] SecondKeys = [.. WithUnits("", "s", "sec", "secs", "seconds"), "seconds", "lsltime"],
        MillisecondKeys = [.. WithUnits("ms", "msec"), "ms"],
        SampleKeys = ["sample", "samples", "sampleindex", "samplenumber", "onsetsample", "onsetsamples", "latency", "position"];

    private readonly InputFile _file;
    private readonly SmallTable _table;
    private readonly Recording _recording;
    private readonly int _column;
    private readonly Func<double, double> _toSeconds;

    public EventsClock(InputFile file, SmallTable table, Recording recording)
    {
        (_file, _table, _recording) = (file, table, recording);
        (_column, _toSeconds, CountsSeconds) = Choose();
    }

    /// <summary>The names that such a column may have.</summary>
    public static IEnumerable<string> Keys => [.. SecondKeys, .. MillisecondKeys, .. SampleKeys];

    /// <summary>Whether the times run from the first sample, and so leave open whether they count a gap.</summary>
    public bool CountsSeconds { get; }

    /// <summary>Null if the row gives none, and NaN if it lies outside the recording's own time stamps.</summary>
    public double? Onset(int row) => Time(row, _column) is { } time ? _toSeconds(time) : null;

    private (int Column, Func<double, double> ToSeconds, bool CountsSeconds) Choose()
    {
        double rate = _recording.SampleRate;
        bool hasHeader = _table.Header.Length > 0;
        // MNE's lists of events have no header: the sample, the code before, which is 0, and the code.
        int[] samples = hasHeader ? _table.Find(SampleKeys)
            : _table.Rows.TrueForAll(row => row is [_, "0", _]) && AreWhole(0) ? [0]
            : [],
            seconds = hasHeader ? _table.Find(SecondKeys)
            : samples.Length > 0 ? []
            : [0],
            times = [.. seconds, .. _table.Find(MillisecondKeys)];
        samples = [.. samples.Where(AreWhole)];
        // Samples are right across a gap, where seconds may or may not count it.
        if (samples is [var sample, ..] && (times.Length == 0 || _recording.Discontinuities.Count > 0))
            return (sample, value => (hasHeader ? value : _recording.Clock.PlaceNumbered(value, rate)) / rate, false);
        if (times is not [var column, ..])
            throw _file.Error($"no column is named onset, time or sample. It has {Wording.List(_table.Header)}. Rename one.");
        if (StatedOrigin() - _recording.Clock.Origin is { } lead && _recording.Clock is { Stamps.Count: 0 } clock)
            return (column, onset => clock.Place(onset + lead, rate) / rate, false);
        if (IsOnTheRecordingsClock(column))
            return (column, stamp => NearestSample(stamp) / rate, false);
        return (column, seconds.Length > 0 ? value => value : value => value / 1000, true);
    }

    /// <summary>The Unix time that MNE's annotations count from.</summary>
    private double? StatedOrigin() =>
        _table.Comments.FirstOrDefault(line => line.Contains("orig_time", StringComparison.Ordinal))?.Split(':', 2)
            is [_, var text]
        && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            ? (time - DateTimeOffset.UnixEpoch).TotalSeconds
            : null;

    private bool AreWhole(int column) =>
        Enumerable.Range(0, _table.Rows.Count).All(row => TextDecoding.Number(_table.Cell(row, column)) % 1 == 0);

    /// <summary>Scripts stamp markers and samples with one clock, such as LSL's or Unix time.</summary>
    private bool IsOnTheRecordingsClock(int column)
    {
        IReadOnlyList<double> stamps = _recording.Clock.Stamps;
        double? middle = Time(_table.Rows.Count / 2, column);
        if (stamps.Count < 2 || !(middle >= stamps[0] && middle <= stamps[^1]))
            return false;
        bool isInMilliseconds = _table.Find(MillisecondKeys).Contains(column),
            areStampsInMilliseconds = (stamps[^1] - stamps[0]) / stamps.Count * _recording.SampleRate > Math.Sqrt(1000),
            isOnset = _table.Header.Length == 0 || _table.Key(column).StartsWith("onset", StringComparison.Ordinal);
        // An onset counts from the first sample, unless it is too late for that.
        return middle / (isInMilliseconds ? 1000 : 1) > _recording.Samples / _recording.SampleRate
            || (!isOnset && isInMilliseconds == areStampsInMilliseconds);
    }

    private double NearestSample(double stamp)
    {
        IReadOnlyList<double> stamps = _recording.Clock.Stamps;
        if (stamp < stamps[0] - (stamps[^1] - stamps[0]) / stamps.Count || stamp > stamps[^1])
            return double.NaN;
        var (low, high) = (0, stamps.Count - 1);
        while (high - low > 1)
            (low, high) = stamps[(low + high) / 2] < stamp ? ((low + high) / 2, high) : (low, (low + high) / 2);
        return stamp - stamps[low] <= stamps[high] - stamp ? low : high;
    }

    private double? Time(int row, int column) =>
        _table.Cell(row, column) is not { Length: > 0 } cell
            ? null
            : TextDecoding.Number(cell)
                ?? (
                    _recording.Clock.Stamps.Count > 0 && TimeText.Read(cell)?.After(_recording.Clock.Stamps[0]) is { } time
                        ? time
                        : (double?)null
                )
                ?? throw _file.Error(
                    $"line {_table.LineOf(row)} has {Wording.Quote(cell)} as its time. Give a number of seconds."
                );

    private static IEnumerable<string> WithUnits(params string[] units) =>
        "onset time timestamp starttime start t".Split(' ').SelectMany(name => units.Select(unit => name + unit));
}
