namespace ScaCsp.Cli;

/// <summary>The files named on the command line.</summary>
internal static class InputFiles
{
    private static readonly EnumerationOptions LikeAShell = new() { MatchType = MatchType.Simple };

    /// <summary>Expands * and ?, which Windows shells pass on, and checks that every file exists.</summary>
    public static string[] Expand(IEnumerable<string>? names) =>
        [.. (names ?? []).SelectMany(name => Find(name, takesFolders: false))];

    /// <summary>The same for recordings, which may also be given as folders.</summary>
    public static string[] WithFolders(IEnumerable<string>? names) =>
        [.. (names ?? []).SelectMany(name => Find(name, takesFolders: true))];

    public static string One(string name) =>
        Expand([name]) is [var only] ? only : throw new ArgumentException($"{name}: several files match this pattern. Name one.");

    private static string[] Find(string name, bool takesFolders)
    {
        bool Exists(string path) => File.Exists(path) || (takesFolders && Directory.Exists(path));
        if (Exists(name))
            return [name];
        // The parser takes a misspelt flag for a file.
        if (name.StartsWith('-'))
            throw new ArgumentException($"This command has no option {name}. Add --help to list its options.");
        if (Directory.Exists(name))
            throw new ArgumentException($"{name}: this is a folder. Name a file in it.");
        string[] found = [.. Matches(name, Directory.EnumerateFileSystemEntries).Where(Exists).Order(StringComparer.Ordinal)];
        return found.Length > 0
            ? found
            : throw new ArgumentException(
                $"{name}: {(HasWildcard(name) ? "no file matches this pattern" : "there is no such file")}."
            );
    }

    private static bool HasWildcard(string path) => path.AsSpan().ContainsAny('*', '?');

    private static IEnumerable<string> Matches(string pattern, Func<string, string, EnumerationOptions, IEnumerable<string>> list)
    {
        if (!HasWildcard(pattern) || Path.GetDirectoryName(pattern) is not { } parent)
            return [pattern];
        string name = Path.GetFileName(pattern);
        return Matches(parent, Directory.EnumerateDirectories)
            .SelectMany(folder =>
                !HasWildcard(name) ? [Path.Combine(folder, name)]
                : folder.Length > 0 && !Directory.Exists(folder) ? []
                : list(folder.Length > 0 ? folder : ".", name, LikeAShell)
                    .Select(path => Path.Combine(folder, Path.GetFileName(path)))
            );
    }
}
