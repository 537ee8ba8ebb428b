using System.IO.Compression;

namespace ScaCsp.MLNet.IO;

/// <summary>A .zip that holds one table, as Mind Monitor and other phone apps export it.</summary>
internal static class ZippedTable
{
    public static bool Recognises(InputFile file, ReadOnlySpan<byte> start)
    {
        if (file.Extension != ".zip" || !start.StartsWith("PK"u8))
            return false;
        try
        {
            using var zip = new ZipArchive(file.Stream, ZipArchiveMode.Read, leaveOpen: true);
            return TableOf(zip) is not null;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    public static bool IsAt(string path)
    {
        using var file = InputFile.Open(path, CancellationToken.None);
        return Recognises(file, file.Start(2));
    }

    public static FileContent Read(InputFile file, ReadOptions options)
    {
        try
        {
            using var zip = new ZipArchive(file.Stream, ZipArchiveMode.Read, leaveOpen: true);
            ZipArchiveEntry entry = TableOf(zip)!;
            // Tables of signals shrink about tenfold. The stream stops at the length that the entry declares.
            if (entry.Length > Math.Min(FileLimits.InflatedBytes, (1 << 20) + 200 * file.Length))
                throw file.Error($"its table claims {entry.Length} bytes, which is past the limit. Unpack it first.");
            using Stream content = entry.Open();
            using InputFile table = file.WithContent(content);
            return TableReader.Read(table, options);
        }
        catch (InvalidDataException damage)
        {
            throw file.Error($"its compression is damaged. {Wording.ExportAgain}", damage);
        }
    }

    private static ZipArchiveEntry? TableOf(ZipArchive zip) =>
        zip.Entries.Where(entry => entry.Name is not ([] or ['.', ..])).ToArray() is [var only] && FolderEntries.IsText(only.Name)
            ? only
            : null;
}
