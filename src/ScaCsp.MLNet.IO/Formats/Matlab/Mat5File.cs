using System.IO.Compression;
using System.Text;

namespace ScaCsp.MLNet.IO;

/// <summary>MATLAB's level 5 format: a header, then a tagged element for each variable, in which others nest.</summary>
internal sealed class Mat5File(InputFile file, bool isBigEndian, MatBudget budget)
{
    private const int MatrixElement = 14,
        CompressedElement = 15,
        Utf8Element = 16;
    private const int CellClass = 1,
        StructClass = 2,
        CharClass = 4,
        FirstNumericClass = 6,
        LastNumericClass = 15,
        OpaqueClass = 17,
        ComplexFlag = 0x800;
    private const int TagBytes = 8,
        MostAxes = 32;

    // Enough for the flags, the shape and a name, and for the compressed bytes that hold them.
    private const int HeadBytes = 512,
        PackedHeadBytes = 4096;

    public MatValue Variables()
    {
        var variables = new List<(string Name, Variable Place)>();
        for (long offset = MatFile.HeaderBytes; file.Length - offset >= TagBytes;)
        {
            byte[] tag = file.Read(offset, TagBytes, "tag");
            var place = new Variable(offset + TagBytes, Word(tag.AsSpan(4)), Word(tag) == CompressedElement);
            if (place.Length > file.Length - place.Offset)
                throw Damaged($"A variable claims {place.Length} bytes, but {file.Length - place.Offset} are left.");
            if (variables.Count == MatFile.MostFields)
                throw file.Error($"there are more variables than the limit of {MatFile.MostFields}. Save only those you need.");
            if (Word(tag) is MatrixElement or CompressedElement && place.Length > 0)
            {
                ArraySegment<byte> head = Load(place, headOnly: true);
                variables.Add((Head(ref head).Name, place));
            }
            offset = place.Offset + place.Length;
        }
        // The variable without a name holds the insides of objects.
        variables.RemoveAll(variable => variable.Name.Length == 0);
        return new MatStructs([1, 1], [.. variables.Select(variable => variable.Name)], (_, index) =>
            Value(Load(variables[index].Place, headOnly: false))
        );
    }

    private byte[] Load(Variable place, bool headOnly)
    {
        if (!headOnly && (!place.IsCompressed || place.Length > FileLimits.InflatedBytes))
            budget.Take(place.Length);
        byte[] stored = file.Read(place.Offset, headOnly ? Math.Min(place.Length, PackedHeadBytes) : place.Length, "variable");
        if (!place.IsCompressed)
            return stored;
        try
        {
            using var stream = new ZLibStream(new MemoryStream(stored), CompressionMode.Decompress);
            uint length = Word(Inflation.Read(stream, TagBytes, file.Cancellation).AsSpan(4));
            if (headOnly)
            {
                byte[] head = new byte[Math.Min(length, HeadBytes)];
                return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
            }
            budget.Take(length);
            byte[] body = Inflation.Read(stream, (int)length, file.Cancellation);
            // Reading on to the end makes zlib compare its checksum.
            _ = stream.ReadByte();
            return body;
        }
        catch (Exception damage) when (damage is InvalidDataException or IOException and not RecordingFormatException)
        {
            throw MatFile.Damaged(file, damage.Message, damage);
        }
    }

    private (uint Flags, int[] Shape, string Name) Head(ref ArraySegment<byte> body)
    {
        uint flags = Word(Next(ref body).Body);
        int[] shape = [1, 1];
        if ((byte)flags != OpaqueClass)
        {
            ArraySegment<byte> axes = Next(ref body).Body;
            shape =
            [
                .. Enumerable.Range(0, Math.Min(axes.Count / 4, MostAxes + 1)).Select(axis => (int)Word(axes[(4 * axis)..])),
            ];
            if (shape.Length is < 2 or > MostAxes || shape.Min() < 0)
                throw Damaged("An array has no valid shape.");
        }
        return (flags, shape, TextDecoding.Field(Next(ref body).Body));
    }

    private MatValue Value(ArraySegment<byte> body)
    {
        if (body.Count == 0)
            return MatValue.Empty;
        var (flags, shape, _) = Head(ref body);
        var plain = new MatValue(shape);
        switch ((byte)flags)
        {
            case var _ when plain.Count == 0:
                return plain;
            case CellClass:
                ArraySegment<byte>[] cells = Split(body, plain.Count);
                return new MatCells(shape, index => Value(cells[index]));
            case StructClass:
                string[] fields = FieldNames(ref body);
                ArraySegment<byte>[] values = Split(body, (long)plain.Count * fields.Length);
                return new MatStructs(shape, fields, (index, field) => Value(values[index * fields.Length + field]));
            case CharClass:
                return Characters(Next(ref body)) is var text && text.Length >= shape[0] ? new MatText(shape, text) : plain;
            case >= FirstNumericClass and <= LastNumericClass when (flags & ComplexFlag) == 0:
                // MATLAB stores doubles in the smallest type that holds them, so the element's type counts and not the class.
                var (code, bytes) = Next(ref body);
                NumberType type = TypeOf(code);
                return (long)plain.Count * type.Size == bytes.Count
                    ? new MatNumbers(shape, type, bytes)
                    : throw Damaged($"An array claims {plain.ShapeText} numbers in {bytes.Count} bytes.");
            default:
                return plain;
        }
    }

    private string[] FieldNames(ref ArraySegment<byte> body)
    {
        uint width = Word(Next(ref body).Body);
        ArraySegment<byte> names = Next(ref body).Body;
        long count = width == 0 ? 0 : names.Count / width;
        return count <= MatFile.MostFields
            ?
            [
                .. Enumerable
                    .Range(0, (int)count)
                    .Select(field => TextDecoding.Field(names.Slice(field * (int)width, (int)width))),
            ]
            : throw Damaged($"A struct claims {count} fields.");
    }

    private ArraySegment<byte>[] Split(ArraySegment<byte> body, long count)
    {
        if (count > body.Count / TagBytes)
            throw Damaged($"An array claims {count} elements in {body.Count} bytes.");
        budget.Take(2 * TagBytes * count);
        var elements = new ArraySegment<byte>[count];
        for (int index = 0; index < count; index++)
            elements[index] = Next(ref body).Body;
        return elements;
    }

    private string Characters((uint Type, ArraySegment<byte> Body) element)
    {
        // A string holds half as many characters as an array holds bytes.
        budget.Take(2.0 * element.Body.Count);
        Encoding encoding = element.Type switch
        {
            Utf8Element => Encoding.UTF8,
            1 or 2 => Encoding.Latin1,
            5 or 6 or 18 => new UTF32Encoding(isBigEndian, byteOrderMark: false),
            _ => isBigEndian ? Encoding.BigEndianUnicode : Encoding.Unicode,
        };
        return encoding.GetString(element.Body);
    }

    private NumberType TypeOf(uint code) =>
        code switch
        {
            >= 1 and <= 6 => new(
                code % 2 == 1 ? NumberKind.Signed : NumberKind.Unsigned,
                1 << (int)((code - 1) / 2),
                isBigEndian
            ),
            7 or 9 => new(NumberKind.Float, code == 7 ? 4 : 8, isBigEndian),
            12 or 13 => new(code == 12 ? NumberKind.Signed : NumberKind.Unsigned, 8, isBigEndian),
            _ => throw Damaged($"An array has the unknown type {code}."),
        };

    private (uint Type, ArraySegment<byte> Body) Next(ref ArraySegment<byte> rest)
    {
        uint type = Word(rest),
            length = type >> 16;
        // An element of up to four bytes keeps its length in the upper half of its type.
        int start = length > 0 ? 4 : TagBytes;
        (type, length) = length > 0 ? (type & 0xFFFF, length) : (type, Word(rest[4..]));
        if (length > rest.Count - start)
            throw Damaged($"An element claims {length} bytes, but {rest.Count - start} are left.");
        ArraySegment<byte> body = rest.Slice(start, (int)length);
        rest = rest[Math.Min(rest.Count, (start + (int)length + 7) & ~7)..];
        return (type, body);
    }

    private uint Word(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= 4
            ? (uint)new NumberType(NumberKind.Unsigned, 4, isBigEndian).Read(bytes)
            : throw Damaged("An element is cut off.");

    private RecordingFormatException Damaged(string cause) => MatFile.Damaged(file, cause);

    private readonly record struct Variable(long Offset, long Length, bool IsCompressed);
}
