using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.IO;

/// <summary>A file as another library reads it, which stops that library if damaged pointers lead it in a circle.</summary>
internal sealed class GuardedStream(InputFile file) : Stream
{
    private const int SmallestCharge = 64;

    private long _allowance;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Stream.Position;
        set => file.Stream.Position = value;
    }

    /// <summary>Starts a step, which in a sound file takes fewer reads than the file has bytes.</summary>
    public void Renew() => _allowance = SmallestCharge * (file.Length + (1 << 18));

    public override int Read(Span<byte> buffer)
    {
        file.Cancellation.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        int read = file.Stream.Read(buffer);
        return (_allowance -= Math.Max(SmallestCharge, read)) >= 0 && (read > 0 || buffer.IsEmpty)
            ? read
            : throw new InvalidDataException("The structure leads in a circle or off the end.");
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => file.Stream.Seek(offset, origin);

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
