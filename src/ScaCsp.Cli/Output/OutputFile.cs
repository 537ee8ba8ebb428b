namespace ScaCsp.Cli;

/// <summary>Guards and writes the files that the tool makes.</summary>
internal static class OutputFile
{
    /// <summary>Fails now if writing would fail, or do harm, after the long work.</summary>
    public static void Check(string flag, string path, IEnumerable<string> inputs)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new ArgumentException($"{flag} needs a file name.");
        if (ProblemWith(path, inputs) is { } problem)
            throw new ArgumentException($"{flag} {path}: {problem}");
    }

    /// <summary>The file appears whole or not at all, and an old one survives a failure.</summary>
    public static void Write(string path, string text)
    {
        string draft = DraftOf(path);
        try
        {
            File.WriteAllText(draft, text);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static string? ProblemWith(string path, IEnumerable<string> inputs)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            return "this is a folder. Name a file.";
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            return "its folder does not exist.";
        if (inputs.Any(input => FileIdentity.AreSame(input, path)))
            return "this would overwrite an input file. Choose another name.";
        // A forgotten name makes the flag take the first recording for its own.
        if (!ToolOutputs.MayReplace(path))
            return "this would overwrite a data file, or another that is no model, export or report. Choose another name.";
        return CanCreate(DraftOf(path)) ? null : "no file can be written there. Choose another name or folder.";
    }

    private static string DraftOf(string path) => $"{path}.{Guid.NewGuid():N}.tmp";

    private static bool CanCreate(string path)
    {
        try
        {
            File.Create(path, 1, FileOptions.DeleteOnClose).Dispose();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
