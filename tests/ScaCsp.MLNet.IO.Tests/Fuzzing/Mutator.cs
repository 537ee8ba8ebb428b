using System.Text;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Damages a file in a few seeded ways, mostly near its ends, where headers and tables are.</summary>
internal static class Mutator
{
    private static readonly byte[][] Tokens =
    [
        .. new[]
        {
            "0",
            "-1",
            "1",
            "99999999",
            "2147483647",
            "4294967296",
            "1e308",
            "1e-300",
            "0.000001",
            "NaN",
            "inf",
            "        ",
            "\"",
            "\"\"",
            ",",
            ";",
            "\t",
            "|",
            " ",
            "\n",
            "\r",
            "\0",
            "\u0014",
            "\u0015",
            "+",
            ".",
            "#",
            "%",
            "=",
            "[",
            "]",
            "(",
            ")",
            "'",
            "/",
            "\\",
            "783",
            "µ",
            "\uFEFF",
            "\u00A0",
            "time",
            "label",
            "Status",
            "EDF+D",
            "VECTORIZED",
            "ASCII",
            "True",
            "|O",
            ">",
            "\nDataPoints=",
        }.Select(Encoding.UTF8.GetBytes),
        .. new[] { 0, 1, -1, 255, 65535, 1 << 20, int.MaxValue, int.MinValue }.Select(BitConverter.GetBytes),
        .. new[] { 0, -1, long.MaxValue, long.MinValue }.Select(BitConverter.GetBytes),
        .. new[] { double.NaN, double.PositiveInfinity, double.MaxValue, double.Epsilon, 1e-7, 1e38 }.Select(
            BitConverter.GetBytes
        ),
    ];

    public static byte[] Mutate(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(4) switch
            {
                0 => random.Next(Math.Min(bytes.Count, 256)),
                1 => bytes.Count - 1 - random.Next(Math.Min(bytes.Count, 128)),
                2 => random.Next(Math.Min(bytes.Count, 1280)) & ~3,
                _ => random.Next(bytes.Count),
            };
            int length = Math.Min(bytes.Count - at, random.Next(1, 40));
            byte[] token = Tokens[random.Next(Tokens.Length)];
            switch (random.Next(12))
            {
                case < 2:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
                case 2:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case < 8:
                    bytes.RemoveRange(at, Math.Min(token.Length, bytes.Count - at));
                    bytes.InsertRange(at, token);
                    break;
                case 8:
                    bytes.InsertRange(at, token);
                    break;
                case 9:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                default:
                    bytes.RemoveRange(at, random.Next(4) == 0 ? bytes.Count - at : length);
                    break;
            }
        }
        return [.. bytes];
    }
}
