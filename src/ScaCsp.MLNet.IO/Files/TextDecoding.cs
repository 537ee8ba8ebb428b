using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace ScaCsp.MLNet.IO;

/// <summary>Where bytes become text: by their byte-order mark, else as UTF-8 if valid, else as Windows-1252.</summary>
internal static class TextDecoding
{
    // UTF-32 comes first because its little-endian mark starts with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        new UTF32Encoding(true, true),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    private static readonly Encoding Lenient = new LegacyFallback().ToEncoding();

    public static bool IsBinary(ReadOnlySpan<byte> start) => Evident(start) is null && start.Contains((byte)0);

    /// <summary>A fixed-width header field, without its padding.</summary>
    public static string Field(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes.IndexOf((byte)0) is >= 0 and int end ? bytes[..end] : bytes;
        return Lenient.GetString(bytes).Trim();
    }

    public static string[] Lines(ReadOnlySpan<byte> bytes, Encoding? declared = null)
    {
        Encoding encoding = Evident(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : declared ?? Lenient);
        return encoding.GetString(bytes).TrimStart('\uFEFF').Split(["\r\n", "\n", "\r"], StringSplitOptions.TrimEntries);
    }

    /// <summary>Reads a file of any length from its start.</summary>
    public static StreamReader Open(InputFile file)
    {
        Encoding encoding = Evident(file.Start(256)) ?? new LegacyFallback().ToEncoding();
        file.Stream.Position = 0;
        return new StreamReader(file.Stream, encoding, detectEncodingFromByteOrderMarks: false, 1 << 14, leaveOpen: true);
    }

    /// <summary>A finite number in a header, where a comma can only be a decimal mark.</summary>
    public static double? Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : null;

    /// <summary>A number as a label: 769.0 is "769".</summary>
    public static string Label(double code) => (code + 0.0).ToString(CultureInfo.InvariantCulture);

    private static Encoding? Evident(ReadOnlySpan<byte> start)
    {
        foreach (Encoding encoding in Marked)
        {
            if (start.StartsWith(encoding.Preamble))
                return encoding;
        }
        // UTF-16 without a mark: the high byte of digits and Latin letters is zero.
        int pairs = Math.Min(start.Length, 256) / 2,
            little = 0,
            big = 0;
        for (int pair = 0; pair < pairs; pair++)
        {
            little += start[2 * pair + 1] == 0 && start[2 * pair] is >= 9 and < 127 ? 1 : 0;
            big += start[2 * pair] == 0 && start[2 * pair + 1] is >= 9 and < 127 ? 1 : 0;
        }
        return little > 0.8 * pairs ? Encoding.Unicode
            : big > 0.8 * pairs ? Encoding.BigEndianUnicode
            : null;
    }
}
