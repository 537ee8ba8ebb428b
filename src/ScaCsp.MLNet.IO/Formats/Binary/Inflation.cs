namespace ScaCsp.MLNet.IO;

/// <summary>Reads compressed data, whose stated size cannot be checked against the length of the file.</summary>
internal static class Inflation
{
    /// <summary>The buffer grows with what really arrives, so a false <paramref name="count"/> allocates nothing.</summary>
    /// <exception cref="InvalidDataException">The data is damaged or ends early.</exception>
    public static byte[] Read(Stream stream, int count, CancellationToken cancellation)
    {
        byte[] bytes = new byte[Math.Min(count, 1 << 16)];
        for (int filled = 0; filled < count;)
        {
            cancellation.ThrowIfCancellationRequested();
            if (filled == bytes.Length)
                Array.Resize(ref bytes, (int)Math.Min(count, 4L * filled));
            int read = stream.Read(bytes, filled, Math.Min(bytes.Length - filled, 1 << 22));
            filled += read > 0 ? read : throw new InvalidDataException($"It ends after {filled} of the {count} bytes it claims.");
        }
        return bytes;
    }
}
