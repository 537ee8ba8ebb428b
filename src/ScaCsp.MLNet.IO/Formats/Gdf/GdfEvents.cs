using static System.Buffers.Binary.BinaryPrimitives;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// The event table that follows the data of a GDF file: all positions, all codes, then maybe channels and durations.
/// </summary>
internal static class GdfEvents
{
    private const int NewSegment = 0x7FFE;
    private const int EndFlag = 0x8000;
    private const int DescriptionTag = 1;
    private const int LastUserCode = 255;

    public static void Add(InputFile file, long start, double version, double signalRate, byte[] tags, RecordingBuilder recording)
    {
        if (start == file.Length)
            return;
        ReadOnlySpan<byte> head = file.Read(start, 8, "event table");
        if (!head.ContainsAnyExcept((byte)0))
            return;
        if (head[0] is not (1 or 3 or 5 or 7))
            throw file.Error($"the event table at byte {start} has the unknown mode {head[0]}. {Wording.ExportAgain}");

        // The count and the rate changed places in version 1.94.
        uint low = ReadUInt32LittleEndian(head) >> 8;
        long stated = version < 1.94 ? ReadUInt32LittleEndian(head[4..]) : low;
        double rate = version < 1.94 ? low : ReadSingleLittleEndian(head[4..]);
        if (!FileLimits.IsSampleRate(rate) || (float)rate == (float)signalRate)
            rate = signalRate;
        if (stated > FileLimits.Events)
            throw file.Error(
                $"the event table claims {stated} events, past the limit of {FileLimits.Events}. {Wording.ExportAgain}"
            );

        int count = (int)stated;
        bool hasDurations = (head[0] & 2) != 0;
        ReadOnlySpan<byte> table = file.Read(start + 8, count * (hasDurations ? 12 : 6), $"table of {count} events");
        var entries = new Entry[count];
        for (int index = 0; index < count; index++)
        {
            entries[index] = new Entry(
                ReadUInt32LittleEndian(table[(4 * index)..]),
                ReadUInt16LittleEndian(table[(4 * count + 2 * index)..]),
                hasDurations ? ReadUInt32LittleEndian(table[(8 * count + 4 * index)..]) : 0
            );
        }
        List<string> descriptions = Descriptions(tags);
        foreach (var (position, code, duration) in JoinEnds(entries))
        {
            string number = TextDecoding.Label(code);
            string? text = code < descriptions.Count && descriptions[code].Length > 0 ? descriptions[code] : null;
            recording.AddEvent(
                new((position - 1) / rate, duration / rate, text ?? number)
                {
                    Alias = text is null ? null : number,
                    Role = code == NewSegment ? EventRole.Restart : EventRole.Cue,
                }
            );
        }
    }

    /// <summary>
    /// A code plus 0x8000 ends the event with that code. OpenViBE has codes of its own up there, so only one that finds
    /// an open start is an end.
    /// </summary>
    private static List<Entry> JoinEnds(Entry[] entries)
    {
        var events = new List<Entry>();
        var open = new Dictionary<int, int>();
        foreach (Entry entry in entries.OrderBy(entry => entry.Position))
        {
            if (entry.Code >= EndFlag && open.Remove(entry.Code - EndFlag, out int start))
            {
                events[start] = events[start] with { Duration = entry.Position - events[start].Position };
                continue;
            }
            if (entry.Code is > 0 and < EndFlag && entry.Duration <= 1)
                open[entry.Code] = events.Count;
            events.Add(entry);
        }
        return events;
    }

    /// <summary>
    /// The texts of the codes from 0 on, which a file converted from EDF+ keeps in a tagged part of its header.
    /// </summary>
    private static List<string> Descriptions(ReadOnlySpan<byte> tags)
    {
        var texts = new List<string>();
        while (tags.Length >= 4 && tags[0] != 0)
        {
            int length = (int)Math.Min(ReadUInt32LittleEndian(tags) >> 8, tags.Length - 4);
            ReadOnlySpan<byte> value = tags.Slice(4, length);
            if (tags[0] == DescriptionTag)
            {
                for (var ranges = value.Split((byte)0); texts.Count <= LastUserCode && ranges.MoveNext();)
                    texts.Add(TextDecoding.Field(value[ranges.Current]));
                break;
            }
            tags = tags[(4 + length)..];
        }
        return texts;
    }

    private readonly record struct Entry(double Position, int Code, double Duration);
}
