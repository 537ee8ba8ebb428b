namespace ScaCsp.MLNet.IO;

/// <summary>Finds the recordings and archives of trials in a folder.</summary>
public static class RecordingFolder
{
    private static readonly string[] BidsExtras = ["derivatives", "sourcedata", "code", "stimuli", "phenotype"];

    /// <summary>
    /// The files to read in a folder and its subfolders, in the order of their names with numbers counted as numbers. Left
    /// out are hidden files, notes, the side files of other files, a second format of one recording and, in a BIDS data set,
    /// all but the raw recordings.
    /// </summary>
    /// <param name="folder">The folder.</param>
    /// <exception cref="DirectoryNotFoundException">There is no such folder.</exception>
    /// <exception cref="ArgumentException">It holds no file to read.</exception>
    public static IReadOnlyList<string> Files(string folder)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        if (!Directory.Exists(folder))
            throw new DirectoryNotFoundException($"{folder}: there is no such folder.");
        string[] files = [.. Search(folder, [])];
        if (files.Length > 0)
            return files;
        string? unread = FolderEntries
            .List(folder, Directory.EnumerateFileSystemEntries)
            .Prepend(Path.TrimEndingDirectorySeparator(folder))
            .FirstOrDefault(path => Refusals.ByName(path) is not null);
        throw new ArgumentException(
            unread is null
                ? $"{folder}: no file in this folder or below it is named as a recording. Name the files."
                : $"{unread}: {Refusals.ByName(unread)}"
        );
    }

    /// <summary>The paths, with each folder replaced by its files.</summary>
    internal static IEnumerable<string> Expand(IEnumerable<string> paths) =>
        paths.SelectMany(path => Directory.Exists(path) ? Files(path) : [path]);

    private static IEnumerable<string> Search(string folder, HashSet<string> visited)
    {
        // A link may lead back up, or to a folder that was read already.
        var directory = new DirectoryInfo(folder);
        if (
            !visited.Add(
                Path.TrimEndingDirectorySeparator((directory.ResolveLinkTarget(returnFinalTarget: true) ?? directory).FullName)
            )
        )
            return [];
        // An EGI recording is itself a folder, whose files are no recordings.
        if (Refusals.ByName(Path.TrimEndingDirectorySeparator(folder)) is not null)
            return [];
        bool isBids = File.Exists(Path.Join(folder, "dataset_description.json"));
        string[] below =
        [
            .. FolderEntries
                .List(folder, Directory.EnumerateDirectories)
                .Where(path =>
                    Path.GetFileName(path) is var name && name != BidsExtras[0] && !(isBids && BidsExtras.Contains(name))
                )
                .SelectMany(path => Search(path, visited)),
        ];
        string[] files = [.. FolderEntries.Recordings(FolderEntries.Visible(folder)), .. below];
        return isBids && files.Any(Bids.IsRecording) ? files.Where(Bids.IsRecording) : files;
    }
}
