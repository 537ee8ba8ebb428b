namespace ScaCsp.MLNet.IO;

/// <summary>The body of an EDF, GDF or BrainVision file: equal records, each with a stretch of every signal in turn.</summary>
internal sealed class DataRecords
{
    private const int BlockBytes = 1 << 18;

    // A file that was cut off is worth reading. With less than this share of its records, the header is what is wrong.
    private const double SmallestShare = 0.01;

    private readonly InputFile _file;
    private readonly IReadOnlyList<Signal> _signals;
    private readonly long _start;
    private readonly int[] _offsets;
    private readonly int _recordBytes;

    /// <summary>Checks the records that the header claims, or null if it gives no count, against the file's length.</summary>
    public DataRecords(InputFile file, long start, IReadOnlyList<Signal> signals, long? claimed, RecordingBuilder recording)
    {
        (_file, _start, _signals) = (file, start, signals);
        long[] sizes = [.. signals.Select(signal => (long)signal.SamplesPerRecord * signal.Type.Size)];
        long bytes = sizes.Sum(),
            available = Math.Max(0, file.Length - start);
        if (bytes == 0 || bytes > Math.Min(available, FileLimits.RecordBytes))
        {
            throw file.Error(
                $"the header claims data records of {bytes} bytes (the limit is {FileLimits.RecordBytes}), "
                    + $"and the file holds {available} bytes of data. {Wording.ExportAgain}"
            );
        }
        _recordBytes = (int)bytes;
        _offsets = new int[sizes.Length + 1];
        for (int signal = 0; signal < sizes.Length; signal++)
            _offsets[signal + 1] = _offsets[signal] + (int)sizes[signal];

        long held = available / bytes;
        if (held < claimed * SmallestShare)
            throw file.Error($"the header claims {claimed} data records, but the file holds {held}. {Wording.ExportAgain}");
        Count = Math.Min(held, claimed ?? held);
        if (held < claimed)
            recording.Warn(
                $"the file is cut off: read its {Wording.Count(held, "whole record")} of the {claimed} it should have."
            );
        else if (claimed is null && available % bytes != 0)
            recording.Warn($"the file is cut off in the middle of a record: read its {Wording.Count(held, "whole record")}.");
    }

    public delegate void Visitor(int record, ReadOnlySpan<byte> bytes);

    public long Count { get; }

    /// <summary>The position of the first byte after the records.</summary>
    public long End => _start + Count * _recordBytes;

    /// <summary>One signal's part of a record.</summary>
    public ReadOnlySpan<byte> Part(ReadOnlySpan<byte> record, int signal) => record[_offsets[signal].._offsets[signal + 1]];

    /// <summary>Reads signals that share a rate, with voltages in microvolts.</summary>
    public float[][] Read(int[] indices)
    {
        int perRecord = _signals[indices[0]].SamplesPerRecord;
        FileLimits.CheckSize(_file, indices.Length, Count * perRecord);
        float[][] values = [.. indices.Select(_ => new float[Count * perRecord])];
        (NumberType, SampleScale)[] codings = [.. indices.Select(index => (_signals[index].Type, _signals[index].Scale))];
        ForEach(
            (record, bytes) =>
            {
                for (int channel = 0; channel < indices.Length; channel++)
                {
                    var (type, scale) = codings[channel];
                    ReadOnlySpan<byte> stored = Part(bytes, indices[channel]);
                    Span<float> target = values[channel].AsSpan(record * perRecord, perRecord);
                    for (int sample = 0; sample < target.Length; sample++)
                        target[sample] = scale.Apply(type.Read(stored[(sample * type.Size)..]));
                }
            }
        );
        return values;
    }

    public void ForEach(Visitor visit)
    {
        int perBlock = (int)Math.Clamp(BlockBytes / _recordBytes, 1, Count);
        byte[] block = new byte[perBlock * _recordBytes];
        for (int first = 0; first < Count; first += perBlock)
        {
            int records = (int)Math.Min(perBlock, Count - first);
            _file.Fill(_start + (long)first * _recordBytes, block.AsSpan(0, records * _recordBytes));
            for (int record = 0; record < records; record++)
                visit(first + record, block.AsSpan(record * _recordBytes, _recordBytes));
        }
    }
}
