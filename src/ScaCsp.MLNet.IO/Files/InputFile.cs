using System.Buffers;

namespace ScaCsp.MLNet.IO;

/// <summary>An open file whose reads are checked against its length, and whose errors name it.</summary>
internal sealed class InputFile : IDisposable
{
    private byte[]? _whole;

    private InputFile(string path, FileStream stream, CancellationToken cancellation) =>
        (Path, Stream, Length, Cancellation) = (path, stream, stream.Length, cancellation);

    public string Path { get; }

    public FileStream Stream { get; }

    public long Length { get; }

    public CancellationToken Cancellation { get; }

    public string Extension => System.IO.Path.GetExtension(Path).ToLowerInvariant();

    public static InputFile Open(string path, CancellationToken cancellation)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        cancellation.ThrowIfCancellationRequested();
        if (!File.Exists(path))
        {
            string problem = Directory.Exists(path) ? "this is a folder. Name the files in it." : "there is no such file.";
            throw new FileNotFoundException($"{path}: {problem}", path);
        }
        // A recorder or a spreadsheet may still have the file open.
        var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (stream.CanSeek)
            return new InputFile(path, stream, cancellation);
        stream.Dispose();
        throw new RecordingFormatException(path, "a pipe cannot be read. Save the data to a file first.");
    }

    /// <summary>This file's unpacked content, under the same name. It is kept in a temporary file until it is closed.</summary>
    public InputFile WithContent(Stream content)
    {
        var copy = File.Create(System.IO.Path.GetTempFileName(), 1 << 16, FileOptions.DeleteOnClose);
        try
        {
            content.CopyTo(copy);
            return new InputFile(Path, copy, Cancellation);
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    public RecordingFormatException Error(Notice problem, Exception? cause = null) => new(Path, problem, cause);

    /// <summary>The first bytes, or fewer if the file is shorter.</summary>
    public byte[] Start(int count) => Read(0, Math.Min(count, Length), "start");

    public byte[] Read(long offset, long count, string part)
    {
        if (count > Length - offset)
            throw Error($"the {part} should end at byte {offset + count}, but the file has only {Length}. {Wording.ExportAgain}");
        byte[] bytes = new byte[count];
        Fill(offset, bytes);
        return bytes;
    }

    /// <summary>All of a header, marker or label file.</summary>
    public byte[] ReadSideFile(string kind) =>
        Length <= FileLimits.SideFileBytes
            ? Read(0, Length, kind)
            : throw Error(
                $"{Length} bytes are past the limit of {FileLimits.SideFileBytes} for a {kind}. "
                    + "Check that this is the right file."
            );

    public void Fill(long offset, Span<byte> bytes)
    {
        Cancellation.ThrowIfCancellationRequested();
        Stream.Position = offset;
        Stream.ReadExactly(bytes);
    }

    /// <summary>All of a small file, read once into borrowed memory that is good until the file is closed.</summary>
    public ReadOnlySpan<byte> Whole()
    {
        if (_whole is null)
        {
            byte[] bytes = ArrayPool<byte>.Shared.Rent((int)Length);
            Fill(0, bytes.AsSpan(0, (int)Length));
            _whole = bytes;
        }
        return _whole.AsSpan(0, (int)Length);
    }

    public void Dispose()
    {
        if (_whole is not null)
            ArrayPool<byte>.Shared.Return(_whole);
        _whole = null;
        Stream.Dispose();
    }
}
