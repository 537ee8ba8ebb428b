using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace ScaCsp.MLNet.Persistence;

/// <summary>
/// Seals and checks a model's .zip as a whole. ML.NET trusts its own entries, and .NET does not check a zip's CRCs.
/// </summary>
internal static class ModelArchive
{
    private const string SealName = "ScaCsp.sha256";

    private static readonly uint[] CrcTable =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(value => Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320))),
    ];

    /// <summary>Adds an entry with a digest of all the others. The stock loader ignores it.</summary>
    public static void Seal(Stream zip)
    {
        byte[] digest;
        using (var written = new ZipArchive(zip, ZipArchiveMode.Read, leaveOpen: true))
            digest = Digest(written);
        using var archive = new ZipArchive(zip, ZipArchiveMode.Update, leaveOpen: true);
        using Stream seal = archive.CreateEntry(SealName).Open();
        seal.Write(digest);
    }

    public static void Verify(Stream zip)
    {
        using var archive = new ZipArchive(zip, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.Entries.Sum(entry => (double)(ulong)entry.Length) > Limits.ModelBytes)
            throw new InvalidDataException($"It inflates past the limit of {Limits.ModelBytes >> 20} MB.");
        byte[] digest = Digest(archive),
            stored = new byte[digest.Length];
        using Stream? seal = archive.GetEntry(SealName)?.Open();
        seal?.ReadExactly(stored);
        ModelReader.Check(seal is null || stored.SequenceEqual(digest), "it was altered after it was saved");
    }

    private static byte[] Digest(ZipArchive archive)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] buffer = new byte[1 << 14];
        foreach (
            ZipArchiveEntry entry in archive
                .Entries.Where(entry => entry.FullName != SealName && entry.Name.Length > 0)
                .OrderBy(entry => entry.FullName, StringComparer.Ordinal)
        )
        {
            hash.AppendData(Encoding.UTF8.GetBytes(Invariant($"{entry.FullName}\n{entry.Length}\n")));
            using Stream content = entry.Open();
            uint crc = uint.MaxValue;
            long left = entry.Length;
            for (int read; left >= 0 && (read = content.Read(buffer)) > 0; left -= read)
            {
                hash.AppendData(buffer, 0, read);
                foreach (byte value in buffer.AsSpan(0, read))
                    crc = CrcTable[(byte)crc ^ value] ^ (crc >> 8);
            }
            ModelReader.Check(left == 0 && ~crc == entry.Crc32, $"its entry {entry.FullName} fails its checksum");
        }
        return hash.GetHashAndReset();
    }
}
