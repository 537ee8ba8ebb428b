namespace ScaCsp.MLNet.IO;

/// <summary>EDF and EDF+, and their 24-bit twins BDF and BDF+.</summary>
internal static class EdfReader
{
    /// <summary>By the version field, or, since some writers put a date there, by a header size that fits the channels.</summary>
    public static bool Recognises(InputFile file)
    {
        ReadOnlySpan<byte> start = file.Start(256);
        if (start is [0xFF, .. var rest] && rest.StartsWith("BIOSEMI"u8))
            return true;
        if (start.StartsWith("0       "u8) && (file.Extension == ".edf" || !start.ContainsAny("\r\n"u8)))
            return true;
        return start.Length == 256
            && (file.Extension is ".edf" or ".bdf" || !start.ContainsAny("\r\n"u8))
            && TextDecoding.Number(TextDecoding.Field(start[252..])) is >= 1 and double count
            && TextDecoding.Number(TextDecoding.Field(start[184..192])) == 256 * (count + 1);
    }

    public static Recording Read(InputFile file, ReadOptions options)
    {
        byte[] header = file.Read(0, 256, "header");
        string Text(int offset, int width) => TextDecoding.Field(header.AsSpan(offset, width));
        bool hasVersion = header[0] == 0xFF || Text(0, 8) == "0",
            isBdf = hasVersion ? header[0] == 0xFF : file.Extension == ".bdf" || Text(192, 5) is "24BIT" or ['B', 'D', 'F', ..];
        string variant = Text(192, 5) is [_, 'D', 'F', '+', 'C' or 'D'] plus ? plus[3..] : "";
        string format = (isBdf ? "BDF" : "EDF") + variant;
        long claimed = Integer(file, Text(236, 8), "number of data records");
        double recordSeconds = TextDecoding.Number(Text(244, 8)) ?? throw BadField(file, Text(244, 8), "duration of a record");
        int count = FileLimits.CheckChannels(file, Integer(file, Text(252, 4), "number of channels"));
        long headerBytes = 256L * (count + 1);
        if (Integer(file, Text(184, 8), "header size") != headerBytes)
            throw BadField(file, Text(184, 8), $"header size, which for {count} channels is {headerBytes},");

        var table = new SignalTable(file, count);
        Signal[] signals =
        [
            .. Enumerable
                .Range(0, count)
                .Select(index => TriggerChannel.Role(ReadSignal(file, table, index, recordSeconds, isBdf), options, index + 1)),
        ];
        var choice = new ChannelChoice(file, signals, options);
        var recording = new RecordingBuilder(file);
        var records = new DataRecords(file, headerBytes, signals, claimed > 0 ? claimed : null, recording);
        if (!FileLimits.IsSampleRate(choice.Rate))
            throw BadField(file, Text(244, 8), "duration of a record");
        if (!hasVersion)
            recording.Warn(
                ReadFindings.OddHeader,
                $"the header gives {Wording.Quote(Text(0, 8))} as its version: read it as {format}."
            );
        if (claimed <= 0)
            recording.Warn(
                ReadFindings.OddHeader,
                Invariant($"the header gives {claimed} as its record count: read the {records.Count} whole records.")
            );
        else if (records.Count == claimed && records.End < file.Length)
            recording.Warn(
                ReadFindings.OddHeader,
                $"ignored {Wording.Count(file.Length - records.End, "byte")} after the last record that the header counts."
            );
        string[] flat = [.. choice.Indices.Where(index => signals[index].Gain == 0).Select(index => signals[index].Name)];
        if (flat.Length > 0)
            recording.Warn(
                ReadFindings.OddHeader,
                $"the physical range of {Wording.List(flat)} is empty, so the values are constant."
            );

        recording.Clock = new() { Origin = StartDate(Text(168, 8), Text(176, 8)) };
        int samplesPerRecord = signals[choice.Indices[0]].SamplesPerRecord;
        EdfAnnotations.AddEvents(file, records, signals, samplesPerRecord, choice.Rate, mayHaveGaps: variant == "+D", recording);
        TriggerChannel.AddEvents(records, signals, isBdf, options, recording);
        return options.MayReadOnDemand && records.OnDemand(choice.Indices) is { } later
            ? recording.BuildOnDemand(format, choice.Rate, choice, later.Values)
            : recording.Build(format, choice.Rate, choice, records.Read(choice.Indices));
    }

    /// <summary>Years run from 1985 to 2084. The first midnight among them is what writers give if they know no date.</summary>
    private static double? StartDate(string date, string time) =>
        date.Length == 8 && (date, time) != ("01.01.85", "00.00.00")
            ? TimeText.Date(
                $"{date[..6]}{(string.CompareOrdinal(date[6..], "85") < 0 ? 20 : 19)}{date[6..]} {time}",
                "dd.MM.yyyy HH.mm.ss"
            )
            : null;

    private static Signal ReadSignal(InputFile file, SignalTable table, int index, double recordSeconds, bool isBdf)
    {
        double Bound(int offset) => TextDecoding.Number(table.Text(index, offset, 8)) ?? double.NaN;
        string name = table.Name(index),
            samplesText = table.Text(index, 216, 8),
            field = $"sample count of channel {name}";
        long samples = Integer(file, samplesText, field);
        bool isAnnotations = name.ToUpperInvariant() is "EDF ANNOTATIONS" or "BDF ANNOTATIONS";
        return new Signal(name, table.Text(index, 96, 8))
        {
            SamplesPerRecord = samples >= 0 ? (int)samples : throw BadField(file, samplesText, field),
            Rate = SignalTable.Rate(samples, recordSeconds),
            Type = new NumberType(NumberKind.Signed, isBdf ? 3 : 2),
            LeftOutBecause =
                isAnnotations ? EdfAnnotations.Reason
                : samples == 0 ? "no samples"
                : null,
            IsRoutine = isAnnotations,
        }.Calibrated(Bound(104), Bound(112), Bound(120), Bound(128));
    }

    private static long Integer(InputFile file, string text, string field) =>
        TextDecoding.Number(text) is { } value && double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
            ? (long)value
            : throw BadField(file, text, field);

    private static RecordingFormatException BadField(InputFile file, string text, string field) =>
        file.Error($"the header gives the {field} as {Wording.Quote(text)}. {Wording.ExportAgain}");
}
