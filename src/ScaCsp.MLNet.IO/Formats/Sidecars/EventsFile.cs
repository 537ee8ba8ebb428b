namespace ScaCsp.MLNet.IO;

/// <summary>A table of a recording's events: BIDS's events.tsv, MNE's annotations, or a script's own log.</summary>
internal sealed class EventsFile
{
    private static readonly string[] LabelKeys =
    [
        .. "trialtype label labels class condition event eventtype eventname description annotation marker markers".Split(' '),
        .. "type cue stimulus task value eventid code eventcode trigger stim".Split(' '),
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
        if (FifFile.Recognises(file, file.Start(256)))
            return recording.WithEvents(FifReader.ReadEvents(file, recording));
        if (TextDecoding.IsBinary(file.Start(256)))
            throw file.Error("an events file must be text. Save it as a table with the columns onset, in seconds, and label.");
        var events = new EventsFile(file, recording);
        int rows = events._table.Rows.Count;
        return rows == 0 ? recording.Warning(ReadFindings.SideFile, $"its events file {path} is empty.")
            : rows == recording.Samples ? events.FromRuns()
            : events.FromOnsets();
    }

    /// <summary>Whether a table has the columns of events, rather than of signals.</summary>
    public static bool Resembles(SmallTable table) =>
        !table.Header.Any(ChannelClassifier.IsElectrode)
        && (
            table.Header.Length == 0
                ? table.Rows.All(row => row.Length <= 3)
                : table.Find("onset").Length > 0 || Unknown(table).Except(table.Find(LabelKeys)).Count() <= 1
        );

    /// <summary>The columns that are no time, and no index without a name.</summary>
    private static int[] Unknown(SmallTable table) =>
        [.. Enumerable.Range(0, table.Header.Length).Except(table.Find([.. EventsClock.Keys, "duration", "end", ""]))];

    /// <summary>A row for every sample is a label column that was saved apart.</summary>
    private Recording FromRuns()
    {
        int column = _table.Rows.TrueForAll(row => row.Length <= 1) ? 0 : LabelColumns()[0];
        var runs = new LabelRuns(_file, new CellNumbers('.'));
        for (int row = 0; row < _table.Rows.Count; row++)
            runs.Add(row, _table.Cell(row, column), startsTrial: false);
        var events = new RecordingBuilder(_file);
        runs.AddEvents(_recording.Samples, _recording.SampleRate, hasMarkerName: false, events);
        return _recording.WithEvents(events.Events);
    }

    private Recording FromOnsets()
    {
        var clock = new EventsClock(_file, _table, _recording);
        // Each row would become a trial.
        if (_table.Rows.Count > _recording.Samples / 4)
        {
            throw _file.Error(
                $"it has {_table.Rows.Count} rows, for the {_recording.Samples} samples of {_recording.FilePath}. "
                    + $"Give a row for each event, or one for every sample."
            );
        }
        int[] labels = LabelColumns(),
            durations = _table.Find("duration", "durations");
        var events = new List<RecordingEvent>();
        int untimed = 0;
        for (int row = 0; row < _table.Rows.Count; row++)
        {
            string[] names = [.. labels.Select(column => Label(_table.Cell(row, column))).Where(name => name.Length > 0)];
            if (names.Length == 0)
                continue;
            if (clock.Onset(row) is not { } onset)
            {
                untimed++;
                continue;
            }
            double duration = durations is [var column, ..] ? TextDecoding.Number(_table.Cell(row, column)) ?? 0 : 0;
            // MNE marks spoilt stretches so, and EEGLAB its cuts.
            bool isNote = names[0].StartsWith("BAD_", StringComparison.OrdinalIgnoreCase) || names[0] == "boundary";
            events.Add(
                new RecordingEvent(onset, duration, names[0])
                {
                    Alias = names.ElementAtOrDefault(1),
                    Role = isNote ? EventRole.Note : EventRole.Cue,
                }
            );
        }
        Recording result = _recording.WithEvents(ToldApart(events));
        if (untimed > 0)
            result = result.Warning(
                ReadFindings.EventsSkipped,
                $"skipped {Wording.Count(untimed, "event")} without an onset in {_file.Path}."
            );
        // A few events outside are a recording that stopped early. Most of them are another unit, clock or recording.
        if (2 * result.Events.Count < events.Count)
        {
            throw _file.Error(
                $"{events.Count - result.Events.Count} of its {events.Count} events lie outside {_recording.FilePath}, "
                    + $"which lasts {_recording.Samples / _recording.SampleRate:0.###} s. Give times from the first sample, "
                    + $"under the name onset for seconds, onset_ms for milliseconds, or sample."
            );
        }
        return clock.CountsSeconds && _recording.Discontinuities.Count > 0
            ? result.Warning(
                ReadFindings.EventTimes,
                $"the onsets in {_file.Path} are taken to count recorded signal only, and not its gaps."
            )
            : result;
    }

    /// <summary>
    /// Where all cues have one type, their values are the classes. They are named as MNE-BIDS does: stimulus/left.
    /// </summary>
    private static List<RecordingEvent> ToldApart(List<RecordingEvent> events)
    {
        bool IsCue(RecordingEvent item) => item.Role == EventRole.Cue && EventRules.RoleOf(item.Label) is null;
        EventKind[] kinds = [.. events.Where(IsCue).Select(EventKind.Of).Distinct()];
        if (kinds.Length < 2 || 2 * kinds.Length > events.Count || kinds.Any(kind => kind.Label != kinds[0].Label))
            return events;
        return events.ConvertAll(item =>
            IsCue(item) && item.Alias is not null ? item with { Label = $"{item.Label}/{item.Alias}" } : item
        );
    }

    /// <summary>The first that is not empty in a row is its label, and the second another name for it.</summary>
    private int[] LabelColumns()
    {
        if (_table.Header.Length == 0 && _table.Rows.Max(row => row.Length) is > 1 and int width)
            return [width - 1];
        if (_table.Find(LabelKeys) is [_, ..] named)
            return named;
        return Unknown(_table) is [var only]
            ? [only]
            : throw _file.Error("an events file needs a column of onsets and one of labels, named label or trial_type.");
    }

    private static string Label(string cell) => TextDecoding.Number(cell) is { } code ? TextDecoding.Label(code) : cell;
}
