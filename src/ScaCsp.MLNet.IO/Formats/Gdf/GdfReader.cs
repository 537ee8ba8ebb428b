using static System.Buffers.Binary.BinaryPrimitives;

namespace ScaCsp.MLNet.IO;

/// <summary>The General Data Format of BioSig, versions 1 and 2.</summary>
internal static class GdfReader
{
    // In a shorter record even one sample is past the highest rate, and all rates may overflow to the same infinity.
    private const double ShortestRecordSeconds = 1e-7;

    public static Recording Read(InputFile file, ReadOptions options)
    {
        ReadOnlySpan<byte> header = file.Read(0, 256, "header");
        string format = TextDecoding.Field(header[..8]);
        if (TextDecoding.Number(TextDecoding.Field(header[4..8])) is not (> 0 and < 3 and double version))
            throw file.Error($"the version {Wording.Quote(format)} is not known. Convert the file to GDF 2 or EDF+.");

        // The drafts of version 2 were numbered from 1.90.
        bool isVersion1 = version < 1.9;
        long headerBytes = isVersion1 ? ReadInt64LittleEndian(header[184..]) : 256L * ReadUInt16LittleEndian(header[184..]);
        long claimed = ReadInt64LittleEndian(header[236..]);
        double recordSeconds =
            version < 2.21
                ? (double)ReadUInt32LittleEndian(header[244..]) / ReadUInt32LittleEndian(header[248..])
                : ReadDoubleLittleEndian(header[244..]);
        int count = FileLimits.CheckChannels(
            file,
            isVersion1 ? ReadUInt32LittleEndian(header[252..]) : ReadUInt16LittleEndian(header[252..])
        );
        long tagsStart = 256L * (count + 1);
        if (headerBytes < tagsStart || headerBytes > file.Length)
        {
            throw file.Error(
                Invariant($"a header of {headerBytes} bytes does not fit {count} channels ")
                    + $"in a file of {file.Length} bytes. {Wording.ExportAgain}"
            );
        }
        if (recordSeconds is not (>= ShortestRecordSeconds and < double.PositiveInfinity))
            throw file.Error(Invariant($"the header gives {recordSeconds} s as the duration of a record. {Wording.ExportAgain}"));

        var table = new SignalTable(file, count);
        Signal[] signals =
        [
            .. Enumerable
                .Range(0, count)
                .Select(index => ReadSignal(file, table, index, recordSeconds, isVersion1))
                .Select((signal, index) => TriggerChannel.Role(signal, options, index + 1)),
        ];
        var choice = new ChannelChoice(file, signals, options);
        var recording = new RecordingBuilder(file) { Clock = new() { Origin = StartDate(header[168..184], isVersion1) } };
        var records = new DataRecords(file, headerBytes, signals, claimed > 0 ? claimed : null, recording);
        float[][] values = records.Read(choice.Indices);
        MarkMissing(values, [.. choice.Indices.Select(index => (signals[index], DigitalBound(table, index, 120, isVersion1)))]);

        if (records.Count == claimed)
        {
            byte[] tags = isVersion1 ? [] : file.Read(tagsStart, headerBytes - tagsStart, "header");
            GdfEvents.Add(file, records.End, version, signals.Max(signal => signal.Rate), tags, recording);
        }
        else
        {
            recording.Warn(
                ReadFindings.CutOff,
                $"the recording was not finished, so it has no event table after its {records.Count} whole records."
            );
        }
        TriggerChannel.AddEvents(records, signals, isBdf: false, options, recording);
        return recording.Build(format, choice.Rate, choice, values);
    }

    /// <summary>Version 1 has digits. Version 2 counts days as MATLAB does, with 32 bits for the fraction of a day.</summary>
    private static double? StartDate(ReadOnlySpan<byte> field, bool isVersion1)
    {
        const double UnixEpochDay = 719_529;
        return isVersion1 ? TimeText.Date(TextDecoding.Field(field[..14]), "yyyyMMddHHmmss")
            : (ReadUInt64LittleEndian(field) / (double)(1L << 32) - UnixEpochDay) * TimeText.SecondsPerDay
                is > 0
                    and double seconds
                ? seconds
            : null;
    }

    private static Signal ReadSignal(InputFile file, SignalTable table, int index, double recordSeconds, bool isVersion1)
    {
        string name = table.Name(index);
        int samples = ReadInt32LittleEndian(table.Field(index, 216, 4));
        uint code = ReadUInt32LittleEndian(table.Field(index, 220, 4));
        if (samples < 0)
            throw file.Error(Invariant($"the header gives channel {name} {samples} samples a record. {Wording.ExportAgain}"));
        string unit = isVersion1
            ? table.Text(index, 96, 8)
            : VoltageUnit(ReadUInt16LittleEndian(table.Field(index, 102, 2))) ?? table.Text(index, 96, 6);
        return new Signal(name, unit)
        {
            SamplesPerRecord = samples,
            Rate = SignalTable.Rate(samples, recordSeconds),
            Type =
                TypeOf(code)
                ?? throw file.Error(
                    $"channel {name} has the data type {code}, which cannot be read. Convert the file to 16-bit or float samples."
                ),
            LeftOutBecause = samples == 0 ? "no regular samples" : null,
        }.Calibrated(
            ReadDoubleLittleEndian(table.Field(index, 104, 8)),
            ReadDoubleLittleEndian(table.Field(index, 112, 8)),
            DigitalBound(table, index, 120, isVersion1),
            DigitalBound(table, index, 128, isVersion1)
        );
    }

    private static double DigitalBound(SignalTable table, int index, int offset, bool isVersion1) =>
        new NumberType(isVersion1 ? NumberKind.Signed : NumberKind.Float, 8).Read(table.Field(index, offset, 8));

    /// <summary>Codes of ISO 11073-10101: 4256 is the volt, and the low five bits are a decimal prefix.</summary>
    private static string? VoltageUnit(int code) =>
        (code - 4256) switch
        {
            0 => "V",
            18 => "mV",
            19 => "uV",
            20 => "nV",
            21 => "pV",
            _ => null,
        };

    private static NumberType? TypeOf(uint code) =>
        code switch
        {
            >= 1 and <= 8 => new(code % 2 == 1 ? NumberKind.Signed : NumberKind.Unsigned, 1 << (int)((code - 1) / 2)),
            16 => new(NumberKind.Float, 4),
            17 => new(NumberKind.Float, 8),
            255 + 24 => new(NumberKind.Signed, 3),
            511 + 24 => new(NumberKind.Unsigned, 3),
            _ => null,
        };

    /// <summary>
    /// Integers have no NaN, so GDF stores a missing sample at or below the digital minimum, as between the runs of
    /// BCI Competition IV 2a. When only some channels are there, they are merely clipped, and stay as they are.
    /// </summary>
    private static void MarkMissing(float[][] values, (Signal Signal, double DigitalMin)[] ranges)
    {
        if (values.Length < 2 || ranges.Any(range => range.Signal.Gain == 0))
            return;
        (float Floor, int Direction)[] floors =
        [
            .. ranges.Select(range => (range.Signal.Scale.Apply(range.DigitalMin), Math.Sign(range.Signal.Gain))),
        ];
        for (int sample = 0; sample < values[0].Length; sample++)
        {
            int low = 0;
            while (low < values.Length && (values[low][sample] - floors[low].Floor) * floors[low].Direction <= 0)
                low++;
            if (low < values.Length)
                continue;
            foreach (float[] channel in values)
                channel[sample] = float.NaN;
        }
    }
}
