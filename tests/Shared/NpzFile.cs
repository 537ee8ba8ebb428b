using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace ScaCsp.Testing;

/// <summary>Writes .npz archives, and the .npy arrays inside them.</summary>
internal static class NpzFile
{
    /// <summary>Saves trials, each channel after channel, as X or as cov; without y if there are no labels.</summary>
    public static string Save(string path, IReadOnlyList<float[]> trials, int channels, string[] labels, string name = "X")
    {
        var data = (name, Floats([.. trials.SelectMany(trial => trial)], trials.Count, channels, trials[0].Length / channels));
        File.WriteAllBytes(path, labels is null ? Archive(data) : Archive(data, ("y", Texts(labels))));
        return path;
    }

    public static byte[] Floats(float[] values, params int[] shape) =>
        Array("<f4", $"({string.Join(", ", shape)},)", MemoryMarshal.AsBytes(values.AsSpan()));

    public static byte[] Scalar(double value) => Array("<f8", "()", BitConverter.GetBytes(value));

    public static byte[] Texts(params string[] texts)
    {
        int width = Math.Max(1, texts.Max(text => text.Length));
        return Array(
            $"<U{width}",
            $"({texts.Length},)",
            Encoding.UTF32.GetBytes(string.Concat(texts.Select(t => t.PadRight(width, '\0'))))
        );
    }

    public static byte[] Array(string type, string shape, ReadOnlySpan<byte> data)
    {
        byte[] header = Encoding.ASCII.GetBytes(
            $"{{'descr': '{type}', 'fortran_order': False, 'shape': {shape}, }}".PadRight(117) + "\n"
        );
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, .. data];
    }

    public static byte[] Archive(params (string Name, byte[] Bytes)[] arrays)
    {
        using var buffer = new MemoryStream();
        using (var zip = new ZipArchive(buffer, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in arrays)
            {
                ZipArchiveEntry entry = zip.CreateEntry($"{name}.npy");
                // A fixed date keeps the bytes the same from run to run.
                entry.LastWriteTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using Stream stream = entry.Open();
                stream.Write(bytes);
            }
        }
        return buffer.ToArray();
    }
}
