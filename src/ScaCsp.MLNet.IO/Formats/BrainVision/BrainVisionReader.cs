using static ScaCsp.MLNet.IO.BrainVisionHeader;

namespace ScaCsp.MLNet.IO;

/// <summary>BrainVision: a header (.vhdr) that names a data file and a marker file.</summary>
internal static class BrainVisionReader
{
    private const string Common = "Common Infos",
        Binary = "Binary Infos",
        ChannelInfos = "Channel Infos",
        MarkerInfos = "Marker Infos";

    public static Recording Read(InputFile file, ReadOptions options)
    {
        if (file.Extension == ".ahdr")
            throw file.Error("this is a protected BrainVision recording. Export it with a .vhdr header.");
        var recording = new RecordingBuilder(file);
        var header = new BrainVisionHeader(file, "header", ChannelInfos, recording);
        Choice(header, "DataType", "TIMEDOMAIN");
        bool isText = Choice(header, "DataFormat", "BINARY", "ASCII") == 1;
        bool isVectorised = Choice(header, "DataOrientation", "MULTIPLEXED", "VECTORIZED") == 1;
        int count = FileLimits.CheckChannels(
            file,
            header.Count(Common, "NumberOfChannels") ?? throw header.Unusable(Common, "NumberOfChannels", "a count")
        );
        double rate = SignalTable.Rate(1_000_000, header.Number(Common, "SamplingInterval") ?? double.NaN);
        if (!FileLimits.IsSampleRate(rate))
            throw header.Unusable(Common, "SamplingInterval", "the microseconds between two samples");
        long? claimed = header.Count(Common, "DataPoints") is > 0 and long points ? points : null;

        NumberType type = isText ? default : TypeOf(header);
        Signal[] signals =
        [
            .. Enumerable
                .Range(1, count)
                .Select(number => TriggerChannel.Role(ReadSignal(header, number), options, number))
                .Select(signal => signal with { Rate = rate, Type = type }),
        ];
        var choice = new ChannelChoice(file, signals, options);
        int[] triggers = TriggerChannel.Sources(signals, options, recording),
            indices = [.. choice.Indices, .. triggers];
        using var data = InputFile.Open(
            header.Companion("DataFile", recording)
                ?? throw file.Error($"{header.Absence("DataFile")}. Keep the three files together."),
            file.Cancellation
        );
        long start = header.Count(Binary, "DataOffset") ?? 0;
        float[][] values =
            isText ? BrainVisionText.Read(data, header, signals, indices, isVectorised)
            : isVectorised ? ReadVectorised(data, start, signals, claimed, indices, recording)
            : new DataRecords(data, start, signals, claimed, recording).Read(indices);
        if (isText && claimed is not null && claimed != values[0].Length)
            recording.Warn(
                ReadFindings.OddHeader,
                $"the header counts {claimed} samples, but the data file has {values[0].Length}."
            );

        if (header[Common, "MarkerFile"] is not null)
            AddMarkers(header, rate, recording, file.Cancellation);
        foreach (var (index, codes) in triggers.Zip(values[choice.Indices.Length..]))
            TriggerChannel.AddEvents(signals[index].Name, codes, rate, recording, options);
        return recording.Build("BrainVision", rate, choice, values[..choice.Indices.Length]);
    }

    /// <summary>Which of the allowed words a key has; the first is the default.</summary>
    private static int Choice(BrainVisionHeader header, string key, params string[] allowed) =>
        Array.FindIndex(allowed, word => Is(header[Common, key] ?? allowed[0], word)) is >= 0 and int index
            ? index
            : throw header.Unusable(Common, key, string.Join(" or ", allowed));

    private static NumberType TypeOf(BrainVisionHeader header)
    {
        bool isBigEndian = Is(header[Binary, "UseBigEndianOrder"], "YES");
        return header[Binary, "BinaryFormat"]?.ToUpperInvariant() switch
        {
            "INT_16" => new(NumberKind.Signed, 2, isBigEndian),
            "UINT_16" => new(NumberKind.Unsigned, 2, isBigEndian),
            "INT_32" => new(NumberKind.Signed, 4, isBigEndian),
            // The byte order applies to integers only.
            "IEEE_FLOAT_32" => new(NumberKind.Float, 4),
            _ => throw header.Unusable(Binary, "BinaryFormat", "INT_16, UINT_16, INT_32 or IEEE_FLOAT_32"),
        };
    }

    private static Signal ReadSignal(BrainVisionHeader header, int number)
    {
        string key = $"Ch{number}";
        RecordingFormatException Unusable() => header.Unusable(ChannelInfos, key, "name,reference,resolution,unit");
        string[] fields = [.. Fields(header[ChannelInfos, key] ?? throw Unusable()), "", "", ""];
        // A number for a unit is the second half of a resolution with a decimal comma.
        if (TextDecoding.Number(fields[3]) is not null)
            throw Unusable();
        string name = fields[0].Length > 0 ? fields[0] : $"Channel {number}";
        return new Signal(name, fields[3].Length > 0 ? fields[3] : Units.Microvolts)
        {
            Gain = fields[2].Length == 0 ? 1 : TextDecoding.Number(fields[2]) ?? throw Unusable(),
        };
    }

    /// <summary>Channel after channel: with a byte missing, nobody knows where the second one starts.</summary>
    private static float[][] ReadVectorised(
        InputFile data,
        long start,
        Signal[] signals,
        long? claimed,
        int[] indices,
        RecordingBuilder recording
    )
    {
        long size = signals[0].Type.Size,
            bytes = Math.Max(0, data.Length - start);
        long samples = claimed ?? bytes / size / signals.Length,
            needed = samples * size * signals.Length;
        if (samples == 0 || needed > bytes || (claimed is null && needed != bytes))
            throw data.Error(
                $"{bytes} bytes do not hold {signals.Length} whole channels of {samples} samples. {Wording.ExportAgain}"
            );
        FileLimits.CheckSize(data, indices.Length, samples);
        return
        [
            .. indices.Select(index =>
                new DataRecords(data, start + index * samples * size, [signals[index]], samples, recording).Read([0])[0]
            ),
        ];
    }

    private static void AddMarkers(BrainVisionHeader header, double rate, RecordingBuilder recording, CancellationToken cancel)
    {
        if (header.Companion("MarkerFile", recording) is not { } path)
        {
            recording.Warn(
                ReadFindings.SideFile,
                $"{header.Absence("MarkerFile")}, so it has no markers. Keep the three files together."
            );
            return;
        }
        using var file = InputFile.Open(path, cancel);
        foreach (var (key, value) in new BrainVisionHeader(file, "marker", MarkerInfos, recording).Section(MarkerInfos))
        {
            string[] fields = [.. Fields(value), "", "", "", "", ""];
            var (type, description) = (fields[0], fields[1]);
            double position = TextDecoding.Number(fields[2])
                ?? throw file.Error(
                    $"marker {Wording.Quote(key)} has {Wording.Quote(fields[2])} as its position. Correct or remove that line."
                );
            double duration = Math.Max(0, TextDecoding.Number(fields[3]) ?? 0);
            if (Is(type, "New Segment") && position <= 1 && TimeText.Date(fields[5], "yyyyMMddHHmmssffffff") is { } date)
                recording.Clock = new() { Origin = date };
            // Positions count from 1, but ANT writes 0 for the first sample.
            recording.AddEvent(
                new((position == 0 ? 0 : position - 1) / rate, duration / rate, $"{type}/{description}".Trim('/'))
                {
                    Alias = description.Length > 0 ? description : null,
                    Role = Is(type, "New Segment") ? EventRole.Restart : EventRole.Cue,
                }
            );
        }
    }
}
