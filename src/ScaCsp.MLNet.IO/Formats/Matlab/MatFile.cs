namespace ScaCsp.MLNet.IO;

/// <summary>Opens a MATLAB file of level 5 (saved with -v6 or -v7) or version 7.3.</summary>
internal static class MatFile
{
    public const int HeaderBytes = 128;

    /// <summary>The most variables in a file, or fields in a struct.</summary>
    public const int MostFields = 4096;

    /// <summary>The header's text is free, but ends in a version and a mark of the byte order.</summary>
    public static bool Recognises(InputFile file, ReadOnlySpan<byte> start) => Version(start) > 0;

    /// <summary>The variables, as the fields of a struct. They may take <paramref name="limit"/> bytes in all.</summary>
    public static MatValue Open(InputFile file, long limit = FileLimits.InflatedBytes)
    {
        byte[] header = file.Start(HeaderBytes);
        var budget = new MatBudget(file, limit);
        return Version(header) switch
        {
            1 => new Mat5File(file, isBigEndian: header[126] == 'M', budget).Variables(),
            2 => new Mat73File(file, new GuardedStream(file), budget).Variables(),
            _ => throw file.Error(
                "this is not a MATLAB file of level 5 or version 7.3. Load it in MATLAB or Octave, and save it with -v7."
            ),
        };
    }

    public static RecordingFormatException Damaged(InputFile file, string cause, Exception? inner = null) =>
        file.Error($"the MATLAB file is damaged. {cause} {Wording.ExportAgain}", inner);

    private static int Version(ReadOnlySpan<byte> start) =>
        start.Length < HeaderBytes
            ? 0
            : start[124..HeaderBytes] switch
            {
                [0, 1 or 2, (byte)'I', (byte)'M'] => start[125],
                [1 or 2, 0, (byte)'M', (byte)'I'] => start[124],
                _ => 0,
            };
}

/// <summary>Counts the bytes that a file's arrays take once inflated, before they are allocated.</summary>
internal sealed class MatBudget(InputFile file, long limit)
{
    private double _taken;

    public void Take(double bytes)
    {
        if ((_taken += bytes) > limit)
            throw file.Error($"its arrays inflate past the limit of {limit} bytes. Save fewer variables, or split the data.");
    }
}
