using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>One array in NumPy's .npy format: a Python dictionary that describes it, then its elements.</summary>
internal sealed partial class NpyArray
{
    private const int LongestHeader = 1 << 16;

    private readonly InputFile _file;
    private readonly byte[] _bytes;
    private readonly int _start;
    private readonly int _itemSize;
    private readonly char _kind;
    private readonly bool _isBigEndian;
    private readonly bool _isFortran;

    public NpyArray(InputFile file, string name, byte[] bytes)
    {
        (_file, Name, _bytes) = (file, name, bytes);
        if (bytes is not [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', >= 1 and <= 3, _, _, _, _, _, ..])
            throw Damaged("does not start as a NumPy array does");
        int prefix = bytes[6] == 1 ? 10 : 12;
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(8)) & (prefix == 10 ? ushort.MaxValue : uint.MaxValue);
        if (length > Math.Min(LongestHeader, bytes.Length - prefix))
            throw Damaged($"claims a header of {length} bytes");
        _start = prefix + (int)length;
        string header = Encoding.Latin1.GetString(bytes, prefix, (int)length);

        Match type = TypeEntry().Match(header),
            order = OrderEntry().Match(header),
            shape = ShapeEntry().Match(header);
        if (!order.Success || !shape.Success)
            throw Damaged("has an unreadable header");
        _kind = type.Success ? type.Groups["kind"].Value[0] : 'V';
        if (_kind == 'O')
        {
            throw file.Error(
                $"{name} is a pickled object array, which is not safe to load. Save plain arrays instead: "
                    + "numpy.savez(path, X=numpy.stack(trials).astype(float), y=numpy.array(labels, dtype=str))."
            );
        }
        _itemSize = (int)(TextDecoding.Number(type.Groups["size"].Value) ?? 0) * (_kind == 'U' ? 4 : 1);
        if ((_kind, _itemSize) is not (('f', 2 or 4 or 8) or ('i' or 'u', 1 or 2 or 4 or 8) or ('b', 1) or ('U' or 'S', > 0)))
            throw file.Error($"{name} holds neither real numbers nor text. Convert it with astype(float) or astype(str).");
        _isBigEndian = type.Groups["order"].Value == ">";
        _isFortran = order.Groups[1].Value == "True";
        double[] sizes = [.. shape.Groups["size"].Captures.Select(size => TextDecoding.Number(size.Value) ?? 0)];
        ShapeText = $"({string.Join(", ", shape.Groups["size"].Captures)})";
        if (sizes.Contains(0))
            throw file.Error($"{name} is empty: its shape is {ShapeText}. Save at least one trial.");
        if (sizes.Aggregate((double)_itemSize, (product, size) => product * size) != bytes.Length - _start)
            throw Damaged($"claims the shape {ShapeText}, which does not fit its {bytes.Length - _start} bytes of data");
        Shape = [.. sizes.Select(size => (int)size)];
    }

    public string Name { get; }

    public int[] Shape { get; }

    public string ShapeText { get; }

    public bool IsText => _kind is 'U' or 'S';

    private NumberType Type =>
        new(
            _kind == 'f' ? NumberKind.Float
                : _kind == 'i' ? NumberKind.Signed
                : NumberKind.Unsigned,
            _itemSize,
            _isBigEndian
        );

    /// <summary>One matrix of a three-dimensional array, row after row.</summary>
    public float[] Matrix(int index)
    {
        var (count, rows, columns, type) = (Shape[0], Shape[1], Shape[2], Type);
        var (first, rowStep, columnStep) = _isFortran ? (index, count, count * rows) : (index * rows * columns, columns, 1);
        float[] values = new float[rows * columns];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
                values[row * columns + column] = (float)type.Read(Item(first + row * rowStep + column * columnStep));
        }
        return values;
    }

    /// <summary>One row or column of a two-dimensional array.</summary>
    public float[] Line(int index, bool isRow)
    {
        var (length, count, type) = (Shape[isRow ? 1 : 0], Shape[isRow ? 0 : 1], Type);
        var (first, step) = isRow != _isFortran ? (index * length, 1) : (index, count);
        float[] values = new float[length];
        for (int item = 0; item < length; item++)
            values[item] = (float)type.Read(Item(first + item * step));
        return values;
    }

    /// <summary>The only element, if there is one and it is a finite number.</summary>
    public double? Scalar() =>
        !IsText && Shape.All(size => size == 1) && Type.Read(Item(0)) is var value && double.IsFinite(value) ? value : null;

    /// <summary>The elements of a vector as text, empty for NaN; null for any other shape.</summary>
    public string[]? Labels() =>
        Shape is [_] or [_, 1] or [1, _] && Shape.Max() <= FileLimits.Events
            ? [.. Enumerable.Range(0, Shape.Max()).Select(Label)]
            : null;

    private string Label(int index)
    {
        ReadOnlySpan<byte> item = Item(index);
        return _kind switch
        {
            'U' => new UTF32Encoding(_isBigEndian, false).GetString(item).TrimEnd('\0').Trim(),
            'S' => TextDecoding.Field(item),
            'b' => item[0] == 0 ? "False" : "True",
            _ => Type.Read(item) is var code && double.IsFinite(code) ? TextDecoding.Label(code) : "",
        };
    }

    private ReadOnlySpan<byte> Item(int index) => _bytes.AsSpan(_start + index * _itemSize, _itemSize);

    private RecordingFormatException Damaged(string problem) => _file.Error($"{Name} {problem}. Save it again with NumPy.");

    [GeneratedRegex("""['"]descr['"] *: *['"](?<order>[<>|=]?)(?<kind>[A-Za-z])(?<size>[0-9]{0,6})['"]""")]
    private static partial Regex TypeEntry();

    [GeneratedRegex("""['"]fortran_order['"] *: *(True|False)""")]
    private static partial Regex OrderEntry();

    [GeneratedRegex("""['"]shape['"] *: *\((?> *(?<size>[0-9]{1,20})L? *,?){0,32} *\)""")]
    private static partial Regex ShapeEntry();
}
