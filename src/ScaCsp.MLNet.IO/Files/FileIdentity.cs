using System.Security.Cryptography;

namespace ScaCsp.MLNet.IO;

/// <summary>Tells whether two paths hold the same file.</summary>
internal static class FileIdentity
{
    /// <summary>Judged by content, which sees through links, copies and file systems that ignore case.</summary>
    public static bool AreSame(string first, string second)
    {
        if (!File.Exists(first) || !File.Exists(second))
            return false;
        try
        {
            using FileStream one = Open(first),
                other = Open(second);
            return one.CanSeek
                && other.CanSeek
                && one.Length == other.Length
                && StartOf(one).SequenceEqual(StartOf(other))
                && SHA256.HashData(one).SequenceEqual(SHA256.HashData(other));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Path.GetFullPath(first) == Path.GetFullPath(second);
        }
    }

    public static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    // Runs of one study often have one length, but differ early.
    private static byte[] StartOf(FileStream file)
    {
        byte[] start = new byte[Math.Min(file.Length, 1 << 16)];
        file.ReadExactly(start);
        return start;
    }
}
