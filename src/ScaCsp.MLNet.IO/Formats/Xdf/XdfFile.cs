using static System.Buffers.Binary.BinaryPrimitives;

namespace ScaCsp.MLNet.IO;

/// <summary>The container of Lab Streaming Layer: chunks, each with a length, a tag and most with their stream.</summary>
internal sealed class XdfFile
{
    private const int FileHeaderChunk = 1,
        HeaderChunk = 2,
        SamplesChunk = 3,
        ClockOffsetChunk = 4;
    private const int MostStreams = 1024,
        LongestHeader = 1 << 22,
        MostChunks = 1 << 25;

    // The length, tag and stream of a chunk, and then a clock offset or the count of its samples.
    private const int HeadBytes = 9 + 2 + 4 + 16;

    private readonly InputFile _file;
    private readonly Stream _content;
    private readonly OrderedDictionary<uint, XdfStream> _streams = [];
    private byte[] _buffer = [];

    public XdfFile(InputFile file, RecordingBuilder recording)
    {
        (_file, _content) = (file, Gzip.Content(file));
        long length = _content.Length;
        for (long position = Magic.Length, chunks = 0; position < length; chunks++)
        {
            if (chunks == MostChunks)
                throw file.Error($"there are more chunks than the limit of {MostChunks}. Split the recording.");
            if (Index(position, length) is not { } next)
            {
                // A recorder that crashed leaves half a chunk.
                recording.Warn(
                    ReadFindings.CutOff,
                    $"it is cut off or damaged at byte {position} of {length}: read what comes before."
                );
                break;
            }
            position = next;
        }
    }

    public delegate void Visitor(int sample, ReadOnlySpan<byte> values);

    public IEnumerable<XdfStream> Streams => _streams.Values;

    /// <summary>The Unix time at which the recorder started the file, if it says.</summary>
    public double? Date { get; private set; }

    private static ReadOnlySpan<byte> Magic => "XDF:"u8;

    public static bool Recognises(InputFile file, ReadOnlySpan<byte> start) => Gzip.StartsWith(file, start, Magic);

    /// <summary>Takes a length off the front: a byte with its width, then the number. Null if there is none.</summary>
    public static int? TakeLength(ref ReadOnlySpan<byte> bytes)
    {
        if (bytes is not [1 or 4 or 8, ..] || bytes.Length <= bytes[0])
            return null;
        double length = new NumberType(NumberKind.Unsigned, bytes[0]).Read(bytes[1..]);
        bytes = bytes[(1 + bytes[0])..];
        return length <= FileLimits.RecordBytes ? (int)length : null;
    }

    /// <summary>Shows each sample's stored values, and gives the time stamps on the recorder's clock.</summary>
    public double[] Read(XdfStream stream, Visitor visit)
    {
        FileLimits.CheckSize(_file, sizeof(double) / sizeof(float), stream.Samples);
        double[] stamps = new double[stream.Samples];
        double stamp = 0,
            period = stream.Rate > 0 ? 1 / stream.Rate : 0;
        int sample = 0;
        foreach (var (position, size, count) in stream.Chunks)
        {
            ReadOnlySpan<byte> bytes = Bytes(position, size);
            for (int end = sample + count; sample < end; sample++)
            {
                // A sample without a stamp follows the one before at the stream's rate.
                int start = bytes is [not 0, ..] ? 1 + sizeof(double) : 1;
                if (start > bytes.Length || stream.SampleBytes(bytes[start..]) is not { } length)
                    throw Damaged(stream, position);
                stamps[sample] = stamp = start > 1 ? ReadDoubleLittleEndian(bytes[1..]) : stamp + period;
                if (!double.IsFinite(stamp))
                    throw Damaged(stream, position);
                visit(sample, bytes.Slice(start, length));
                bytes = bytes[(start + length)..];
            }
        }
        XdfClock.Synchronise(stamps, stream.Offsets);
        return stamps;
    }

    /// <summary>Notes what the chunk at a position holds, and gives its end; null if it is not a whole chunk.</summary>
    private long? Index(long position, long fileLength)
    {
        ReadOnlySpan<byte> head = Bytes(position, (int)Math.Min(HeadBytes, fileLength - position));
        long headEnd = position + head.Length;
        if (TakeLength(ref head) is not (>= 2 and int length) || headEnd - head.Length + length > fileLength)
            return null;
        long end = headEnd - head.Length + length;
        int tag = ReadUInt16LittleEndian(head);
        if (
            tag == FileHeaderChunk
            && TextDecoding.Field(Bytes(end - length + 2, Math.Min(length - 2, 1024))).Split("<datetime>") is [_, var date]
        )
            Date = TimeText.Read(date.Split('<')[0]) is { HasDate: true } time ? time.Seconds : null;
        if (tag is not (HeaderChunk or SamplesChunk or ClockOffsetChunk))
            return end;
        if (length < 6)
            return null;
        uint id = ReadUInt32LittleEndian(head[2..]);
        head = head[6..];
        length -= 6;
        if (tag == HeaderChunk)
        {
            if (_streams.Count == MostStreams || length > LongestHeader)
                throw _file.Error($"it is past the limits of {MostStreams} streams and {LongestHeader} bytes a header.");
            _streams.TryAdd(id, new XdfStream(_file, Bytes(end - length, length)));
            return end;
        }
        if (!_streams.TryGetValue(id, out XdfStream? stream))
            return null;
        if (tag == SamplesChunk)
            return TakeLength(ref head) is { } count && stream.TryAdd(headEnd - head.Length, end, count) ? end : null;
        if (length != 2 * sizeof(double))
            return null;
        var offset = new ClockOffset(ReadDoubleLittleEndian(head), ReadDoubleLittleEndian(head[sizeof(double)..]));
        if (double.IsFinite(offset.Time + offset.Value))
            stream.Offsets.Add(offset);
        return end;
    }

    /// <summary>Valid until the next call.</summary>
    private ReadOnlySpan<byte> Bytes(long position, int count)
    {
        _file.Cancellation.ThrowIfCancellationRequested();
        if (_buffer.Length < count)
            _buffer = new byte[count];
        _content.Position = position;
        _content.ReadExactly(_buffer, 0, count);
        return _buffer.AsSpan(0, count);
    }

    private RecordingFormatException Damaged(XdfStream stream, long position) =>
        _file.Error($"the samples of the stream {stream} at byte {position} are damaged. {Wording.ExportAgain}");
}
