using System.IO.Compression;
using System.Text;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>
/// Writes MATLAB level 5 files with one column of doubles stored as bytes, as MATLAB itself does for small integers.
/// </summary>
internal static class MatFiles
{
    public static byte[] Column(string name, byte[] values, bool isBigEndian = false)
    {
        byte[] Word(int value) => isBigEndian ? [.. BitConverter.GetBytes(value).Reverse()] : BitConverter.GetBytes(value);
        byte[] Element(int type, byte[] body) =>
            body.Length is > 0 and <= 4
                ? [.. Word(type | body.Length << 16), .. body, .. new byte[4 - body.Length]]
                : [.. Word(type), .. Word(body.Length), .. body, .. new byte[-body.Length & 7]];
        return
        [
            .. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)),
            .. isBigEndian ? "\u0001\0MI"u8 : "\0\u0001IM"u8,
            .. Element(
                14,
                [
                    .. Element(6, [.. Word(6), .. Word(0)]),
                    .. Element(5, [.. Word(values.Length), .. Word(1)]),
                    .. Element(1, Encoding.ASCII.GetBytes(name)),
                    .. Element(2, values),
                ]
            ),
        ];
    }

    public static byte[] Compress(byte[] file)
    {
        int header = Math.Min(128, file.Length);
        using var buffer = new MemoryStream();
        using (var zlib = new ZLibStream(buffer, CompressionLevel.Fastest))
            zlib.Write(file.AsSpan(header));
        byte[] packed = buffer.ToArray();
        return [.. file[..header], .. BitConverter.GetBytes(15), .. BitConverter.GetBytes(packed.Length), .. packed];
    }
}
