using static System.Buffers.Binary.BinaryPrimitives;

namespace ScaCsp.MLNet.IO;

/// <summary>The container of Neuromag and MNE: a chain of big-endian tags, some of which open and close blocks.</summary>
internal sealed class FifFile
{
    private const int TagHeaderBytes = 16,
        BlockStart = 104,
        BlockEnd = 105,
        MostTags = 1 << 22;

    private readonly InputFile _file;
    private readonly Stream _content;
    private readonly List<FifBlock> _blocks = [new(0, null)];

    public FifFile(InputFile file)
    {
        (_file, _content) = (file, Gzip.Content(file, packed => Survey(file, packed)));
        var jumps = new HashSet<long>();
        FifBlock open = _blocks[0];
        Span<byte> header = stackalloc byte[TagHeaderBytes];
        long length = _content.Length;
        for (long position = 0, tags = 0; position >= 0 && length - position >= TagHeaderBytes; tags++)
        {
            Fill(position, header);
            var tag = new FifTag(
                ReadInt32BigEndian(header),
                ReadInt32BigEndian(header[4..]),
                position + TagHeaderBytes,
                ReadInt32BigEndian(header[8..])
            );
            if (tag.Size < 0 || tag.Size > length - tag.Position)
                break;
            if (tags == MostTags)
                throw TooManyTags(file);
            if (tag.Kind == BlockStart)
                _blocks.Add(open = new FifBlock((int)(Number(tag) ?? 0), open));
            else if (tag.Kind == BlockEnd)
                open = open.Parent ?? open;
            else
                open.Tags.Add(tag);
            // The next tag follows at once (0), is none (-1), or lies at a position. An edited file may point back.
            int next = ReadInt32BigEndian(header[12..]);
            position =
                next == 0 ? tag.Position + tag.Size
                : next < 0 || jumps.Add(next) ? next
                : throw Damaged($"The tag at byte {position} points backwards, in a loop.");
        }
        IsCutOff = open.Parent is not null;
    }

    public bool IsCutOff { get; }

    /// <summary>The first tag identifies the file.</summary>
    public static bool Recognises(InputFile file, ReadOnlySpan<byte> start) =>
        Gzip.StartsWith(file, start, [0, 0, 0, 100, 0, 0, 0, 31, 0, 0, 0, 20]);

    public IEnumerable<FifBlock> Blocks(params int[] kinds) => _blocks.Where(block => kinds.Contains(block.Kind));

    /// <summary>The type of a tag's numbers, whether it is a matrix or not.</summary>
    public NumberType TypeOf(FifTag tag) =>
        (tag.Type & 0xFFFF) switch
        {
            2 or 16 => new(NumberKind.Signed, 2, IsBigEndian: true),
            3 => new(NumberKind.Signed, 4, IsBigEndian: true),
            4 => new(NumberKind.Float, 4, IsBigEndian: true),
            5 => new(NumberKind.Float, 8, IsBigEndian: true),
            20 or 21 => throw _file.Error("it holds complex numbers. Save the signals before their Hilbert transform."),
            _ => throw Damaged($"Tag {tag.Kind} has the unknown type {tag.Type}."),
        };

    public double[] Numbers(FifTag? found)
    {
        if (found is not { Size: > 0 } tag)
            return [];
        NumberType type = TypeOf(tag);
        byte[] bytes = Bytes(tag);
        return [.. Enumerable.Range(0, bytes.Length / type.Size).Select(index => type.Read(bytes.AsSpan(index * type.Size)))];
    }

    public double? Number(FifTag? tag) => Numbers(tag) is [var first, ..] && double.IsFinite(first) ? first : null;

    public string Text(FifTag? tag) => tag is null ? "" : TextDecoding.Field(Bytes(tag.Value));

    /// <summary>A list with colons between its names.</summary>
    public string[] Names(FifTag? tag) =>
        [.. Text(tag).Split(':', FileLimits.Events + 1).Select(name => name.Replace("{COLON}", ":", StringComparison.Ordinal))];

    /// <summary>All of a tag that describes the data.</summary>
    public byte[] Bytes(FifTag tag)
    {
        if (tag.Size > FileLimits.SideFileBytes)
            throw Damaged($"Tag {tag.Kind} claims {tag.Size} bytes.");
        byte[] bytes = new byte[tag.Size];
        Fill(tag.Position, bytes);
        return bytes;
    }

    public void Fill(long position, Span<byte> bytes)
    {
        _file.Cancellation.ThrowIfCancellationRequested();
        _content.Position = position;
        _content.ReadExactly(bytes);
    }

    private static RecordingFormatException TooManyTags(InputFile file) =>
        file.Error($"there are more tags than the limit of {MostTags}. Split the recording.");

    /// <summary>
    /// Walks the tags of packed content and keeps nothing, so that nonsense is refused before it fills the memory.
    /// </summary>
    /// <returns>The bytes that it read.</returns>
    private static long Survey(InputFile file, Stream packed)
    {
        const int EpochData = 302;
        byte[] block = new byte[1 << 16];
        long length = 0;
        for (int tags = 0; length <= FileLimits.InflatedBytes; tags++)
        {
            file.Cancellation.ThrowIfCancellationRequested();
            int read = packed.ReadAtLeast(block.AsSpan(0, TagHeaderBytes), TagHeaderBytes, throwOnEndOfStream: false);
            length += read;
            if (read < TagHeaderBytes || ReadInt32BigEndian(block.AsSpan(12)) != 0)
                break;
            var (kind, size) = (ReadInt32BigEndian(block), ReadInt32BigEndian(block.AsSpan(8)));
            if (tags == MostTags)
                throw TooManyTags(file);
            if (size > 4 * FileLimits.SideFileBytes && kind != EpochData)
                throw file.Error($"the FIF file is damaged. Tag {kind} claims {size} bytes. {Wording.ExportAgain}");
            for (; size > 0 && (read = packed.Read(block, 0, Math.Min(size, block.Length))) > 0; size -= read)
                length += read;
        }
        return length;
    }

    public RecordingFormatException Damaged(Notice cause) =>
        _file.Error($"the FIF file is damaged. {cause} {Wording.ExportAgain}");
}
