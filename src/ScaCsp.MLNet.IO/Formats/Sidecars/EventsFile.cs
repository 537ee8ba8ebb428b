namespace ScaCsp.MLNet.IO;

/// <summary>A table of a recording's events: BIDS's events.tsv, MNE's annotations, or a script's own log.</summary>
internal sealed class EventsFile
{
    private static readonly string[] SecondKeys = [.. WithUnits("", "s", "sec", "secs", "seconds"), "seconds", "lsltime"],
        MillisecondKeys = [.. WithUnits("ms", "msec"), "ms"],
        SampleKeys = ["sample", "samples", "sampleindex", "samplenumber", "onsetsample", "onsetsamples", "latency", "position"],
        LabelKeys =

        [
            .. "trialtype label class condition event eventtype eventname description annotation marker markers type".Split(' '),
            .. "cue stimulus task value eventid code eventcode trigger stim".Split(' '),
        ];

    private readonly InputFile _file;
    private readonly SmallTable _table;
    private readonly Recording _recording;

    private EventsFile(InputFile file, Recording recording)
    {
        (_file, _recording, _table) = (file, recording, new SmallTable(file, FileLimits.Events + 2));
        if (_table.Rows.Count > FileLimits.Events)
            throw file.Error($"there are more events than the limit of {FileLimits.Events}. Check that this is the right file.");
    }

    /// <summary>The recording with the file's events in place of its own, unless the file has none.</summary>
    public static Recording Apply(Recording recording, string path, CancellationToken cancellation)
    {
        using var file = InputFile.Open(path, cancellation);
        if (TextDecoding.IsBinary(file.Start(256)))
            throw file.Error("an events file must be text. Save it as a table with the columns onset, in seconds, and label.");
        var events = new EventsFile(file, recording);
        return events._table.Rows.Count == 0 ? recording.Warning($"its events file {path} is empty.") : events.Apply();
    }

    /// <summary>Whether a table has the columns of events, rather than of signals.</summary>
    public static bool Resembles(SmallTable table) =>
        !table.Header.Any(ChannelClassifier.IsElectrode)
        && (table.Find("onset").Length > 0 || table.Rows.All(row => row.Length <= 5));

    private static IEnumerable<string> WithUnits(params string[] units) =>
        "onset time timestamp starttime start t".Split(' ').SelectMany(name => units.Select(unit => name + unit));

    private Recording Apply()
    {
        var (timeColumn, toSeconds, isWallClock) = Clock();
        int[] labels = LabelColumns(timeColumn),
            durations = _table.Find("duration", "durations");
        var events = new List<RecordingEvent>();
        for (int row = 0; row < _table.Rows.Count; row++)
        {
            string[] names = [.. labels.Select(column => Label(_table.Cell(row, column))).Where(name => name.Length > 0)];
            if (names.Length == 0 || Time(row, timeColumn) is not { } time)
                continue;
            double duration = durations is [var column, ..] ? TextDecoding.Number(_table.Cell(row, column)) ?? 0 : 0;
            // MNE marks spoilt stretches so, and EEGLAB its cuts.
            bool isNote = names[0].StartsWith("BAD_", StringComparison.OrdinalIgnoreCase) || names[0] == "boundary";
            events.Add(
                new RecordingEvent(toSeconds(time), duration, names[0])
                {
                    Alias = names.ElementAtOrDefault(1),
                    Role = isNote ? EventRole.Note : EventRole.Cue,
                }
            );
        }
        Recording result = _recording.WithEvents(events);
        // A few events outside are a recording that stopped early. Most of them are another unit, clock or recording.
        if (2 * result.Events.Count < events.Count)
        {
            throw _file.Error(
                $"{events.Count - result.Events.Count} of its {events.Count} events lie outside {_recording.FilePath}, "
                    + $"which lasts {_recording.Samples / _recording.SampleRate:0.###} s. Give times from the first sample, "
                    + $"under the name onset for seconds, onset_ms for milliseconds, or sample."
            );
        }
        return isWallClock && _recording.Discontinuities.Count > 0
            ? result.Warning($"the onsets in {_file.Path} are taken to count recorded signal only, and not its gaps.")
            : result;
    }

    private (int Column, Func<double, double> ToSeconds, bool IsWallClock) Clock()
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
            return (sample, value => value / rate, false);
        if (times is not [var column, ..])
            throw _file.Error($"no column is named onset, time or sample. It has {Wording.List(_table.Header)}. Rename one.");
        if (IsOnTheRecordingsClock(column))
            return (column, stamp => NearestSample(stamp) / rate, false);
        return (column, seconds.Length > 0 ? value => value : value => value / 1000, true);
    }

    private bool AreWhole(int column) =>
        Enumerable.Range(0, _table.Rows.Count).All(row => TextDecoding.Number(_table.Cell(row, column)) % 1 == 0);

    /// <summary>Scripts stamp markers and samples with one clock, such as LSL's or Unix time.</summary>
    private bool IsOnTheRecordingsClock(int column)
    {
        IReadOnlyList<double> stamps = _recording.Stamps;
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
        IReadOnlyList<double> stamps = _recording.Stamps;
        if (stamp < stamps[0] - (stamps[^1] - stamps[0]) / stamps.Count || stamp > stamps[^1])
            return double.NaN;
        var (low, high) = (0, stamps.Count - 1);
        while (high - low > 1)
            (low, high) = stamps[(low + high) / 2] < stamp ? ((low + high) / 2, high) : (low, (low + high) / 2);
        return stamp - stamps[low] <= stamps[high] - stamp ? low : high;
    }

    /// <summary>The first that is not empty in a row is its label, and the second another name for it.</summary>
    private int[] LabelColumns(int timeColumn)
    {
        if (_table.Header.Length == 0 && _table.Rows.Max(row => row.Length) is > 1 and int width)
            return [width - 1];
        if (_table.Find(LabelKeys) is [_, ..] named)
            return named;
        int[] known = [timeColumn, .. _table.Find([.. SecondKeys, .. MillisecondKeys, .. SampleKeys, "duration", "end", ""])];
        return Enumerable.Range(0, _table.Header.Length).Except(known).ToArray() is [var only]
            ? [only]
            : throw _file.Error("an events file needs a column of onsets and one of labels, named label or trial_type.");
    }

    private double? Time(int row, int column) =>
        _table.Cell(row, column) is not { Length: > 0 } cell
            ? null
            : TextDecoding.Number(cell)
                ?? (
                    _recording.Stamps.Count > 0 && TableClock.TimeOfDay(cell, _recording.Stamps[0]) is >= 0 and var time
                        ? time
                        : (double?)null
                )
                ?? throw _file.Error(
                    $"line {_table.LineOf(row)} has {Wording.Quote(cell)} as its time. Give a number of seconds."
                );

    private static string Label(string cell) => TextDecoding.Number(cell) is { } code ? TextDecoding.Label(code) : cell;
}
