namespace ScaCsp.MLNet.IO;

/// <summary>Finds the files that belong together.</summary>
internal static class SideFiles
{
    /// <summary>The file of this name in the folder of <paramref name="neighbour"/>, if there is one.</summary>
    public static string? Beside(string neighbour, string name)
    {
        string folder = Path.GetDirectoryName(neighbour) ?? "",
            exact = Path.Join(folder, name);
        // The files are written on Windows, where the case of a name does not matter.
        return File.Exists(exact)
            ? exact
            : Directory
                .EnumerateFiles(folder.Length > 0 ? folder : ".")
                .Where(path => string.Equals(Path.GetFileName(path), name, StringComparison.OrdinalIgnoreCase))
                .Order(StringComparer.Ordinal)
                .FirstOrDefault();
    }
}
