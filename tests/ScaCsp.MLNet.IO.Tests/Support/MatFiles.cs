using System.IO.Compression;
using System.Text;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>An array with its first axis running fastest. Type 2 stores bytes, 3 short integers and 9 doubles.</summary>
internal sealed record MatArray(int[] Shape, double[] Values, int Type = 9)
{
    public static MatArray Of(int[] shape, Func<int[], double> value, int type = 9)
    {
        int Stride(int axis) => shape.Take(axis).Aggregate(1, (product, length) => product * length);
        int[] Place(int index) => [.. shape.Select((length, axis) => index / Stride(axis) % length)];
        return new(shape, [.. Enumerable.Range(0, Stride(shape.Length)).Select(index => value(Place(index)))], type);
    }

    /// <summary>Samples in rows. A value is 1000 times its channel plus its sample, so that it shows where it is from.</summary>
    public static MatArray Signals(int samples, int channels, int type = 9) =>
        Of([samples, channels], at => 1000 * at[1] + at[0], type);
}

/// <summary>
/// Writes MATLAB level 5 files. The properties of an anonymous object are variables or the fields of a struct, a list of such
/// objects is a struct array, and any other array of objects or strings a cell array.
/// </summary>
internal sealed class MatFiles(bool isBigEndian)
{
    private const int NameWidth = 32;

    public static byte[] Of(object variables, bool isBigEndian = false) => new MatFiles(isBigEndian).File(Members(variables));

    /// <summary>One column of doubles stored as bytes, as MATLAB itself does for small integers.</summary>
    public static byte[] Column(string name, byte[] values, bool isBigEndian = false) =>
        new MatFiles(isBigEndian).File([(name, new MatArray([values.Length, 1], [.. values.Select(value => (double)value)], 2))]);

    /// <summary>Compresses a little-endian file that has one variable.</summary>
    public static byte[] Compress(byte[] file)
    {
        int header = Math.Min(128, file.Length);
        using var buffer = new MemoryStream();
        using (var zlib = new ZLibStream(buffer, CompressionLevel.Fastest))
            zlib.Write(file.AsSpan(header));
        byte[] packed = buffer.ToArray();
        return [.. file[..header], .. BitConverter.GetBytes(15), .. BitConverter.GetBytes(packed.Length), .. packed];
    }

    private static (string Name, object Value)[] Members(object item) =>
        [.. item.GetType().GetProperties().Select(property => (property.Name, property.GetValue(item)))];

    private byte[] File((string Name, object Value)[] variables) =>
        [
            .. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)),
            .. isBigEndian ? "\u0001\0MI"u8 : "\0\u0001IM"u8,
            .. variables.SelectMany(variable => Value(variable.Name, variable.Value)),
        ];

    private byte[] Value(string name, object value) =>
        value switch
        {
            null => Element(14, []),
            int number => Value(name, (double)number),
            double number => Value(name, new[] { number }),
            int[] numbers => Value(name, numbers.Select(number => (double)number).ToArray()),
            double[] numbers => Value(name, new MatArray([numbers.Length, 1], numbers)),
            MatArray array => Matrix(
                name,
                6,
                array.Shape,
                Element(array.Type, [.. array.Values.SelectMany(n => Number(n, array.Type))])
            ),
            string text => Matrix(
                name,
                4,
                [1, text.Length],
                Element(4, [.. text.SelectMany(c => Ordered(BitConverter.GetBytes(c)))])
            ),
            object[] cells => Matrix(name, 1, [1, cells.Length], [.. cells.SelectMany(cell => Value("", cell))]),
            List<object> structs => Structs(name, structs),
            _ => Structs(name, [value]),
        };

    private byte[] Structs(string name, List<object> items) =>
        Matrix(
            name,
            2,
            [1, items.Count],
            [
                .. Element(5, Word(NameWidth)),
                .. Element(
                    1,
                    Encoding.ASCII.GetBytes(
                        string.Concat(Members(items[0]).Select(field => field.Name.PadRight(NameWidth, '\0')))
                    )
                ),
                .. items.SelectMany(Members).SelectMany(field => Value("", field.Value)),
            ]
        );

    private byte[] Matrix(string name, int matlabClass, int[] shape, byte[] content) =>
        Element(
            14,
            [
                .. Element(6, [.. Word(matlabClass), .. Word(0)]),
                .. Element(5, [.. shape.SelectMany(Word)]),
                .. Element(1, Encoding.ASCII.GetBytes(name)),
                .. content,
            ]
        );

    private byte[] Element(int type, byte[] body) =>
        body.Length is > 0 and <= 4
            ? [.. Word(type | body.Length << 16), .. body, .. new byte[4 - body.Length]]
            : [.. Word(type), .. Word(body.Length), .. body, .. new byte[-body.Length & 7]];

    private byte[] Number(double value, int type) =>
        type == 2 ? [(byte)value] : Ordered(type == 3 ? BitConverter.GetBytes((short)value) : BitConverter.GetBytes(value));

    private byte[] Word(int value) => Ordered(BitConverter.GetBytes(value));

    private byte[] Ordered(byte[] bytes) => isBigEndian ? [.. bytes.Reverse()] : bytes;
}
