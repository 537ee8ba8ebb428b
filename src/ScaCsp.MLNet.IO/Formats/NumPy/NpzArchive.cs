using System.IO.Compression;

namespace ScaCsp.MLNet.IO;

/// <summary>An .npz archive of trials (X) or covariances (cov), and their labels (y) if it has any.</summary>
internal static class NpzArchive
{
    private static readonly uint[] CrcTable =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(value => Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320))),
    ];

    public static TrialArchive Read(InputFile file)
    {
        try
        {
            file.Stream.Position = 0;
            using var zip = new ZipArchive(file.Stream, ZipArchiveMode.Read, leaveOpen: true);
            NpyArray? trials = ReadArray(file, zip, "X") ?? ReadArray(file, zip, "x");
            NpyArray data = trials
                ?? ReadArray(file, zip, "cov")
                ?? throw file.Error(
                    $"there is no array X or cov, only [{Wording.List(zip.Entries.Select(entry => Wording.Quote(entry.Name)))}]. "
                        + "Save the trials with numpy.savez(path, X=trials, y=labels)."
                );
            CheckShape(file, data, isCovariance: trials is null);
            return new TrialArchive(data.Name, data.Shape[0], data.Shape[1], data.Shape[2], data.Matrix).WithinLimits(file) with
            {
                IsCovariance = trials is null,
                Labels = ReadArray(file, zip, "y") is { } y ? ReadLabels(file, y, data) : null,
            };
        }
        catch (Exception damage) when (damage is InvalidDataException or NotSupportedException)
        {
            throw file.Error(
                $"this is not a sound .npz archive. {damage.Message} Copy it again, or save it with numpy.savez.",
                damage
            );
        }
    }

    private static NpyArray? ReadArray(InputFile file, ZipArchive zip, string name)
    {
        if (zip.GetEntry($"{name}.npy") is not { } entry)
            return null;
        if (entry.Length is < 0 or > FileLimits.InflatedBytes)
        {
            throw file.Error(
                Invariant($"{name} inflates to {entry.Length} bytes, past the limit of {FileLimits.InflatedBytes}. ")
                    + "Save it as float32, or split the trials over several files."
            );
        }
        if (entry.CompressedLength < 0 || entry.CompressedLength > file.Length)
            throw new InvalidDataException($"{name} claims more bytes than the file has.");
        using Stream stream = entry.Open();
        byte[] bytes = Inflation.Read(stream, (int)entry.Length, file.Cancellation);
        // ZipArchive does not check this, and a changed byte would pass for a sample.
        return Crc32(bytes) == entry.Crc32
            ? new NpyArray(file, name, bytes)
            : throw new InvalidDataException($"The checksum of {name} is wrong.");
    }

    private static void CheckShape(InputFile file, NpyArray data, bool isCovariance)
    {
        if (data.IsText || data.Shape is not [_, var channels, var columns] || (isCovariance ? columns != channels : columns < 2))
        {
            throw file.Error(
                $"{data.Name} holds {(data.IsText ? "text" : "numbers")} of shape {data.ShapeText}. "
                    + $"Save numbers of shape (trials, channels, {(isCovariance ? "channels" : "samples")})."
            );
        }
    }

    private static string[] ReadLabels(InputFile file, NpyArray labels, NpyArray data)
    {
        int trials = data.Shape[0];
        return labels.Shape is [_] or [_, 1] or [1, _] && labels.Shape.Max() == trials
            ? [.. Enumerable.Range(0, trials).Select(labels.Label)]
            : throw file.Error(
                $"y has the shape {labels.ShapeText}, but {data.Name} has {trials} trials. Save one label for each."
            );
    }

    private static uint Crc32(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in bytes)
            crc = CrcTable[(byte)(crc ^ value)] ^ (crc >> 8);
        return ~crc;
    }
}
