using System.IO.Compression;

namespace ScaCsp.MLNet.IO;

/// <summary>An .npz archive of trials (X) or covariances (cov), with or without y, rate, tmin and channels.</summary>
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
            NpyArray data =
                trials
                ?? ReadArray(file, zip, "cov")
                ?? throw file.Error(
                    $"there is no array X or cov, only [{Wording.List(zip.Entries.Select(entry => Wording.Quote(entry.Name)))}]. "
                        + "Save the trials with numpy.savez(path, X=trials, y=labels)."
                ).As(ReadProblem.NotARecording);
            CheckShape(file, data, isCovariance: trials is null);
            var findings = new List<Finding>();
            // These names are common, so one that holds something else does not stop the reading.
            T? Optional<T>(string[] names, string expected, Func<NpyArray, T?> read)
            {
                if (Array.Find(names, name => zip.GetEntry($"{name}.npy") is not null) is not { } name)
                    return default;
                T? value = TryReadArray(file, zip, name) is { } array ? read(array) : default;
                if (value is null)
                    findings.Add(ReadFindings.OddHeader.At(file.Path, $"ignored {name}, which is not {expected}."));
                return value;
            }
            return new TrialArchive(data.Name, data.Shape[0], data.Shape[1], data.Shape[2], data.Matrix).WithinLimits(file) with
            {
                IsCovariance = trials is null,
                Labels = ReadArray(file, zip, "y") is { } y ? ReadLabels(file, y, data) : null,
                SampleRate = Optional(["rate", "sfreq", "fs"], "one sample rate in hertz", RateIn),
                Start = Optional(["tmin"], "one number of seconds", array => array.Scalar()),
                ChannelNames = Optional(["channels", "ch_names"], "a name for each channel", array => NamesIn(array, data)) ?? [],
                Findings = findings,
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

    private static double? RateIn(NpyArray array) => array.Scalar() is { } rate && FileLimits.IsSampleRate(rate) ? rate : null;

    private static string[]? NamesIn(NpyArray array, NpyArray data) =>
        array.IsText && array.Labels() is { } names && names.Length == data.Shape[1] && !names.Contains("") ? names : null;

    private static NpyArray? TryReadArray(InputFile file, ZipArchive zip, string name)
    {
        try
        {
            return ReadArray(file, zip, name);
        }
        catch (RecordingFormatException)
        {
            return null;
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
        return labels.Labels() is { } texts && texts.Length == trials
            ? texts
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
