namespace ScaCsp.MLNet.Persistence;

/// <summary>Writes a model's file so that it appears whole or not at all, and an old one survives a failure.</summary>
internal static class WholeFile
{
    /// <summary>Refuses a path that cannot be written, before the work of making its content.</summary>
    public static void Check(string path, string extension)
    {
        string target = Path.GetFullPath(path);
        if (Directory.Exists(target))
            throw new IOException($"Cannot write the model to '{path}': it is a folder. Name a {extension} file.");
        if (!Directory.Exists(Path.GetDirectoryName(target)))
            throw new DirectoryNotFoundException($"Cannot write the model to '{path}': its folder does not exist.");
    }

    public static void Write(string path, string extension, MemoryStream content)
    {
        string target = Path.GetFullPath(path),
            draft = $"{target}.{Guid.NewGuid():N}.tmp";
        Check(path, extension);
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew))
            {
                content.WriteTo(file);
                file.Flush(flushToDisk: true);
            }
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
