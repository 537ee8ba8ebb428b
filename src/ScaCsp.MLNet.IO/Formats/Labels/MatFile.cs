using System.IO.Compression;

namespace ScaCsp.MLNet.IO;

/// <summary>Just enough of MATLAB's level 5 format to read a numeric vector: a header, then tagged elements that nest.</summary>
internal sealed class MatFile(InputFile file, bool isBigEndian)
{
    private const int HeaderBytes = 128,
        MatrixElement = 14,
        CompressedElement = 15;
    private const int FirstNumericClass = 6,
        LastNumericClass = 15,
        ComplexFlag = 0x800;
    private const string Variable = "classlabel";
    private const string SaveAgain = $"Save the labels with save(file, '{Variable}', '-v7'), or as text with one on each line.";

    private long _inflated;

    /// <summary>The variable classlabel or, failing that, the only numeric vector.</summary>
    public static string[] ReadLabels(InputFile file, byte[] bytes)
    {
        if (
            bytes.Length < HeaderBytes
            || bytes.AsSpan(124, 4) is not ([0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I'])
        )
            throw file.Error($"this is not a MATLAB level 5 file; versions 4 and 7.3 cannot be read. {SaveAgain}");
        try
        {
            return new MatFile(file, isBigEndian: bytes[126] == 'M').FindLabels(new ArraySegment<byte>(bytes)[HeaderBytes..]);
        }
        catch (Exception damage) when (damage is InvalidDataException or IOException and not RecordingFormatException)
        {
            throw file.Error($"the MATLAB file is damaged. {damage.Message} {Wording.ExportAgain}", damage);
        }
    }

    private string[] FindLabels(ArraySegment<byte> rest)
    {
        var names = new List<string>();
        var vectors = new List<(NumberType Type, ArraySegment<byte> Bytes)>();
        while (rest.Count >= 8)
        {
            var (type, body) = Next(ref rest);
            if (type == CompressedElement)
                (type, body) = Inflate(body);
            if (type != MatrixElement || body.Count == 0)
                continue;
            var (name, vector) = ReadMatrix(body);
            if (name == Variable)
                return Labels(vector ?? throw file.Error($"{Variable} is not a vector of real numbers. {SaveAgain}"));
            names.Add(Wording.Quote(name));
            if (vector is { } found && found.Bytes.Count > found.Type.Size)
                vectors.Add(found);
        }
        return vectors is [var only]
            ? Labels(only)
            : throw file.Error($"there is no variable {Variable}, only [{Wording.List(names)}]. {SaveAgain}");
    }

    private (string Name, (NumberType Type, ArraySegment<byte> Bytes)? Vector) ReadMatrix(ArraySegment<byte> body)
    {
        uint flags = Word(Next(ref body).Body);
        ArraySegment<byte> dimensions = Next(ref body).Body;
        string name = TextDecoding.Field(Next(ref body).Body);
        if ((byte)flags is < FirstNumericClass or > LastNumericClass || (flags & ComplexFlag) != 0 || dimensions.Count != 8)
            return (name, null);
        long rows = Word(dimensions),
            columns = Word(dimensions[4..]);
        if (rows != 1 && columns != 1)
            return (name, null);
        // MATLAB stores doubles in the smallest type that holds them, so the element's type counts and not the class.
        var (code, bytes) = Next(ref body);
        NumberType type = code switch
        {
            >= 1 and <= 6 => new(
                code % 2 == 1 ? NumberKind.Signed : NumberKind.Unsigned,
                1 << (int)((code - 1) / 2),
                isBigEndian
            ),
            7 or 9 => new(NumberKind.Float, code == 7 ? 4 : 8, isBigEndian),
            12 or 13 => new(code == 12 ? NumberKind.Signed : NumberKind.Unsigned, 8, isBigEndian),
            _ => throw new InvalidDataException($"{Wording.Quote(name)} has the unknown type {code}."),
        };
        return rows * columns * type.Size == bytes.Count
            ? (name, (type, bytes))
            : throw new InvalidDataException($"{Wording.Quote(name)} claims {rows * columns} numbers in {bytes.Count} bytes.");
    }

    private string[] Labels((NumberType Type, ArraySegment<byte> Bytes) vector)
    {
        int count = vector.Bytes.Count / vector.Type.Size;
        if (count > FileLimits.Events)
            throw file.Error($"{count} labels are past the limit of {FileLimits.Events}. Give one label for each trial.");
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(index =>
                    vector.Type.Read(vector.Bytes[(index * vector.Type.Size)..]) is var code && double.IsFinite(code)
                        ? TextDecoding.Label(code)
                        : throw file.Error($"label {index + 1} is not a number. Use the file with the true labels.")
                ),
        ];
    }

    private (uint Type, ArraySegment<byte> Body) Next(ref ArraySegment<byte> rest)
    {
        uint type = Word(rest),
            length = type >> 16;
        // An element of up to four bytes keeps its length in the upper half of its type.
        int start = length > 0 ? 4 : 8;
        (type, length) = length > 0 ? (type & 0xFFFF, length) : (type, Word(rest[4..]));
        if (length > rest.Count - start)
            throw new InvalidDataException($"An element claims {length} bytes, but {rest.Count - start} are left.");
        ArraySegment<byte> body = rest.Slice(start, (int)length);
        int end = start + (int)length;
        rest = rest[Math.Min(rest.Count, type == CompressedElement ? end : (end + 7) & ~7)..];
        return (type, body);
    }

    private (uint Type, ArraySegment<byte> Body) Inflate(ArraySegment<byte> packed)
    {
        using var stream = new ZLibStream(
            new MemoryStream(packed.Array!, packed.Offset, packed.Count),
            CompressionMode.Decompress
        );
        byte[] tag = Inflation.Read(stream, 8, file.Cancellation);
        uint length = Word(tag.AsSpan(4));
        if ((_inflated += length) > FileLimits.SideFileBytes)
            throw file.Error($"it inflates past the limit of {FileLimits.SideFileBytes} bytes for a label file. {SaveAgain}");
        byte[] body = Inflation.Read(stream, (int)length, file.Cancellation);
        // Reading on to the end makes zlib compare its checksum.
        _ = stream.ReadByte();
        return (Word(tag), body);
    }

    private uint Word(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= 4
            ? (uint)new NumberType(NumberKind.Unsigned, 4, isBigEndian).Read(bytes)
            : throw new InvalidDataException("An element is cut off.");
}
