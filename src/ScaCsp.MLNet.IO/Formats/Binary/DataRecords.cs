using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ScaCsp.MLNet.IO;

/// <summary>The body of an EDF, GDF or BrainVision file: equal records, each with a stretch of every signal in turn.</summary>
internal sealed class DataRecords
{
    private const int BlockBytes = 1 << 18,
        LargestFileToHold = 1 << 24,
        BatchesFromDisk = 16,
        SmallestRecordToSeekIn = 1 << 12;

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
                ReadFindings.CutOff,
                $"the file is cut off: read its {Wording.Count(held, "whole record")} of the {claimed} it should have."
            );
        else if (claimed is null && available % bytes != 0)
            recording.Warn(
                ReadFindings.CutOff,
                $"the file is cut off in the middle of a record: read its {Wording.Count(held, "whole record")}."
            );
    }

    public delegate void Visitor(int record, ReadOnlySpan<byte> bytes);

    public long Count { get; }

    /// <summary>The position of the first byte after the records.</summary>
    public long End => _start + Count * _recordBytes;

    private bool IsHeld => _file.Length <= LargestFileToHold;

    /// <summary>One signal's part of a record.</summary>
    public ReadOnlySpan<byte> Part(ReadOnlySpan<byte> record, int signal) => record[_offsets[signal].._offsets[signal + 1]];

    /// <summary>Reads signals that share a rate, with voltages in microvolts.</summary>
    public float[][] Read(int[] indices)
    {
        float[][] values = [.. indices.Select(_ => new float[Samples(indices)])];
        var codings = CodingsOf(indices);
        ForEach((record, bytes) => Decode(codings, record, bytes, values));
        return values;
    }

    /// <summary>
    /// The same signals, decoded only as they are asked for. Null if that would take too many small reads, or if a value
    /// might overflow, and so has to be marked as missing.
    /// </summary>
    public OnDemandSignals? OnDemand(int[] indices)
    {
        int samples = Samples(indices);
        bool isLong = _recordBytes >= SmallestRecordToSeekIn && (long)indices.Length * samples >= OnDemandSignals.FewestValues;
        bool isFinite = CodingsOf(indices).All(coding => coding.Scale.KeepsIntegersFinite);
        return isFinite && (IsHeld || isLong) ? new(this, indices, samples, IsHeld ? indices.Length : BatchesFromDisk) : null;
    }

    /// <summary>Reads a few signals, and of each record only the bytes that hold them.</summary>
    public void ReadInto(int[] indices, float[][] values)
    {
        var codings = CodingsOf(indices);
        if (IsHeld)
        {
            ForEach((record, bytes) => Decode(codings, record, bytes, values));
            return;
        }
        var (from, to) = (_offsets[indices.Min()], _offsets[indices.Max() + 1]);
        byte[] bytes = new byte[to];
        for (int record = 0; record < Count; record++)
        {
            _file.Fill(_start + (long)record * _recordBytes + from, bytes.AsSpan(from));
            Decode(codings, record, bytes, values);
        }
    }

    public void ForEach(Visitor visit)
    {
        if (IsHeld)
        {
            VisitBlock(_file.Whole()[(int)_start..(int)End], first: 0, visit);
            return;
        }
        int perBlock = (int)Math.Clamp(BlockBytes / _recordBytes, 1, Count);
        byte[] buffer = new byte[perBlock * _recordBytes];
        for (int first = 0; first < Count; first += perBlock)
        {
            Span<byte> block = buffer.AsSpan(0, (int)Math.Min(perBlock, Count - first) * _recordBytes);
            _file.Fill(_start + (long)first * _recordBytes, block);
            VisitBlock(block, first, visit);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void VisitBlock(ReadOnlySpan<byte> block, int first, Visitor visit)
    {
        for (int record = first; !block.IsEmpty; record++, block = block[_recordBytes..])
            visit(record, block[.._recordBytes]);
    }

    private int Samples(int[] indices)
    {
        long samples = Count * _signals[indices[0]].SamplesPerRecord;
        FileLimits.CheckSize(_file, indices.Length, samples);
        return (int)samples;
    }

    private (int Index, NumberType Type, SampleScale Scale)[] CodingsOf(int[] indices) =>
        [.. indices.Select(index => (index, _signals[index].Type, _signals[index].Scale))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decode((int, NumberType, SampleScale)[] codings, int record, ReadOnlySpan<byte> bytes, float[][] values)
    {
        for (int channel = 0; channel < codings.Length; channel++)
        {
            var (index, type, scale) = codings[channel];
            ReadOnlySpan<byte> stored = Part(bytes, index);
            int length = _signals[index].SamplesPerRecord;
            Span<float> target = values[channel].AsSpan(record * length, length);
            bool isShort = BitConverter.IsLittleEndian && type == new NumberType(NumberKind.Signed, 2);
            int done = isShort ? scale.ApplyToWholeVectors(MemoryMarshal.Cast<byte, short>(stored), target) : 0;
            for (int sample = done; sample < target.Length; sample++)
                target[sample] = scale.Apply(type.Read(stored[(sample * type.Size)..]));
        }
    }
}
