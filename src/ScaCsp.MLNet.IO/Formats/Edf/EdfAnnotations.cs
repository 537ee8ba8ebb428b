namespace ScaCsp.MLNet.IO;

/// <summary>
/// The annotation channels of EDF+. They hold lists of the form onset [0x15 duration] 0x14 (text 0x14)* 0x00,
/// and the first list of a record has an empty text and says when the record starts.
/// </summary>
internal static class EdfAnnotations
{
    public const string Reason = "annotation channel";

    /// <summary>Adds the events, and gives the records' start times to the timeline of the recording's clock.</summary>
    public static void AddEvents(
        InputFile file,
        DataRecords records,
        Signal[] signals,
        int samplesPerRecord,
        double rate,
        bool mayHaveGaps,
        RecordingBuilder recording
    )
    {
        int[] channels = [.. Enumerable.Range(0, signals.Length).Where(index => signals[index].LeftOutBecause == Reason)];
        if (channels.Length == 0 && !mayHaveGaps)
            return;
        var timeline = new Timeline();
        recording.Clock = recording.Clock with { Timeline = timeline };
        bool hasUndeclaredGaps = false;
        // False if the record starts before the one before it ends.
        bool TryPlace(long first, double start)
        {
            double late = timeline.IsEmpty ? 0 : (start - timeline.TimeOf(first)) * rate;
            hasUndeclaredGaps |= !mayHaveGaps && Math.Abs(late) >= samplesPerRecord - 1e-6;
            if (timeline.IsEmpty || (mayHaveGaps && Math.Abs(late) > 0.5))
                timeline.Add(first, start, 1 / rate);
            return !mayHaveGaps || late >= -Math.Max(0.5, samplesPerRecord / 2.0);
        }
        var events = new List<RecordingEvent>();
        int unreadable = 0;
        records.ForEach(
            (record, bytes) =>
            {
                double? start = null;
                foreach (int channel in channels)
                {
                    ReadOnlySpan<byte> part = records.Part(bytes, channel).TrimEnd((byte)0);
                    foreach (Range range in part.Split((byte)0))
                    {
                        if (part[range].IsEmpty || events.Count > FileLimits.Events)
                            continue;
                        double? onset = ReadList(part[range], events, out bool isStamp);
                        unreadable += onset is null ? 1 : 0;
                        start ??= isStamp ? onset : null;
                    }
                }
                bool isPlaced = start is { } clock ? TryPlace((long)record * samplesPerRecord, clock) : !mayHaveGaps;
                if (!isPlaced && events.Count <= FileLimits.Events)
                {
                    throw file.Error(
                        $"the recording has gaps, but the start time of record {record + 1} is missing "
                            + $"or earlier than the record before it. {Wording.ExportAgain}"
                    );
                }
            }
        );
        foreach (RecordingEvent item in events)
            recording.AddEvent(item with { Onset = timeline.IsEmpty ? item.Onset : timeline.Onset(item.Onset, rate) });
        if (unreadable > 0)
            recording.Warn(
                ReadFindings.EventsSkipped,
                $"skipped {Wording.Count(unreadable, "annotation")} without a readable onset."
            );
        if (hasUndeclaredGaps)
            recording.Warn(
                ReadFindings.EventTimes,
                "the header calls the recording continuous, but its time stamps are not. Events may be misplaced."
            );
    }

    /// <summary>Adds the list's events, in clock time, and gives its onset; null if it has none.</summary>
    private static double? ReadList(ReadOnlySpan<byte> list, List<RecordingEvent> events, out bool isStamp)
    {
        string[] fields = TextDecoding.Field(list).Split('\u0014', StringSplitOptions.TrimEntries);
        isStamp = fields is [_, "", ..];
        if (fields.Length < 2 || Times(fields[0]) is not { } first)
            return null;
        var (onset, duration) = first;
        for (int field = 1; field < fields.Length; field++)
        {
            // Nihon Kohden leaves out the NUL that ends a list, so that a time and its text follow in the record's own.
            if (isStamp && fields.ElementAtOrDefault(field + 1) is { Length: > 0 } && Times(fields[field]) is { } next)
                (onset, duration) = next;
            else if (fields[field].Length > 0)
                events.Add(new RecordingEvent(onset, duration, fields[field]));
        }
        return first.Onset;
    }

    private static (double Onset, double Duration)? Times(string field) =>
        field.Split('\u0015') is [['+' or '-', ..] start, .. var rest] && TextDecoding.Number(start) is { } onset
            ? (onset, rest is [var length, ..] ? Math.Max(0, TextDecoding.Number(length) ?? 0) : 0)
            : null;
}
