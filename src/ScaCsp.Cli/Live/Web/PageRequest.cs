using System.Globalization;
using System.Text;

namespace ScaCsp.Cli;

/// <summary>As much of an HTTP request as the page sends.</summary>
internal sealed record PageRequest(string Method, string Path, IReadOnlyDictionary<string, string> Headers, byte[] Body)
{
    private const int MostBytes = 1 << 16;

    public string? this[string header] => Headers.GetValueOrDefault(header);

    /// <summary>The next request of a connection; null if it is malformed or too large.</summary>
    /// <exception cref="EndOfStreamException">The connection closed first.</exception>
    public static async Task<PageRequest?> ReadAsync(Stream stream, CancellationToken cancellation)
    {
        byte[] buffer = new byte[MostBytes];
        int filled = 0;
        int headLength;
        while ((headLength = buffer.AsSpan(0, filled).IndexOf("\r\n\r\n"u8)) < 0)
        {
            if (filled == buffer.Length)
                return null;
            filled += await stream.ReadAtLeastAsync(buffer.AsMemory(filled), 1, throwOnEndOfStream: true, cancellation);
        }
        string[] lines = Encoding.Latin1.GetString(buffer, 0, headLength).Split("\r\n");
        if (
            lines[0].Split(' ') is not [var method, var target, "HTTP/1.1" or "HTTP/1.0"]
            || HeadersOf(lines[1..]) is not { } headers
        )
            return null;

        int start = headLength + 4;
        string stated = headers.GetValueOrDefault("Content-Length", "0");
        if (!int.TryParse(stated, NumberStyles.None, CultureInfo.InvariantCulture, out int length) || length > MostBytes - start)
            return null;
        int end = start + length;
        await stream.ReadExactlyAsync(buffer.AsMemory(filled, Math.Max(0, end - filled)), cancellation);
        return new PageRequest(method, target.Split('?')[0], headers, buffer[start..end]);
    }

    private static Dictionary<string, string>? HeadersOf(string[] lines)
    {
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string line in lines)
        {
            if (line.Split(':', 2, StringSplitOptions.TrimEntries) is not [var name, var value])
                return null;
            // Joined as HTTP says, a repeated Host or Origin matches nothing.
            headers[name] = headers.TryGetValue(name, out string? earlier) ? $"{earlier}, {value}" : value;
        }
        return headers;
    }
}
