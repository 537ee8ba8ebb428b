using System.IO.Compression;

namespace ScaCsp.MLNet.IO;

/// <summary>Lets a reader take a file alike whether or not it is gzipped.</summary>
internal static class Gzip
{
    /// <summary>Whether the content starts with these bytes, once inflated if need be.</summary>
    public static bool StartsWith(InputFile file, ReadOnlySpan<byte> start, ReadOnlySpan<byte> signature)
    {
        if (!IsPacked(start))
            return start.StartsWith(signature);
        try
        {
            using GZipStream stream = Inflate(file);
            return signature.SequenceEqual(Inflation.Read(stream, signature.Length, file.Cancellation));
        }
        catch (Exception damage) when (damage is InvalidDataException or IOException)
        {
            return false;
        }
    }

    /// <summary>The content, at its start, in a stream that can seek and needs no disposing.</summary>
    /// <param name="file">The file.</param>
    /// <param name="survey">Checks the start of packed content before any is kept, and gives the number of bytes it read.</param>
    public static Stream Content(InputFile file, Func<Stream, long>? survey = null)
    {
        bool isPacked = IsPacked(file.Start(3));
        file.Stream.Position = 0;
        if (!isPacked)
            return file.Stream;
        try
        {
            byte[] content = new byte[InflatedLength(file, survey)];
            using GZipStream stream = Inflate(file);
            stream.ReadExactly(content);
            return new MemoryStream(content);
        }
        catch (Exception damage) when (damage is InvalidDataException or IOException and not RecordingFormatException)
        {
            throw file.Error($"its gzip compression is damaged. {Wording.ExportAgain}", damage);
        }
    }

    private static bool IsPacked(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, 8, ..];

    private static GZipStream Inflate(InputFile file)
    {
        file.Stream.Position = 0;
        return new GZipStream(file.Stream, CompressionMode.Decompress, leaveOpen: true);
    }

    /// <summary>The length that gzip states is modulo 4 GiB and may be false, so it is counted before anything is kept.</summary>
    private static long InflatedLength(InputFile file, Func<Stream, long>? survey)
    {
        using GZipStream stream = Inflate(file);
        byte[] block = new byte[1 << 16];
        long length = survey?.Invoke(stream) ?? 0;
        for (int read; (read = stream.Read(block)) > 0;)
        {
            file.Cancellation.ThrowIfCancellationRequested();
            if ((length += read) > FileLimits.InflatedBytes)
                throw file.Error($"it inflates past the limit of {FileLimits.InflatedBytes} bytes. Unpack it with gunzip.");
        }
        return length;
    }
}
