using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>Finds the recordings and archives of trials in a folder.</summary>
public static partial class RecordingFolder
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
        string? unread = Entries(folder, Directory.EnumerateFileSystemEntries).Prepend(Path.TrimEndingDirectorySeparator(folder))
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

    internal static bool IsText(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" or ".easy";

    /// <summary>The files of one folder, in order. An empty name is the current folder.</summary>
    internal static string[] Visible(string folder) => Entries(folder, Directory.EnumerateFiles);

    /// <summary>Those of one folder's files that are read for their own sake.</summary>
    internal static IEnumerable<string> Recordings(string[] files)
    {
        string[] named = Array.FindAll(files, FormatList.IsDataFile);
        // Of run1.edf and run1.csv, the table is an export or a side file. A01E.mat holds the labels of A01E.gdf.
        static int Rank(string path) =>
            IsText(path) ? 2
            : Path.GetExtension(path).ToLowerInvariant() is ".mat" or ".npy" ? 1
            : 0;
        return (Array.Exists(named, Bids.IsRecording) ? named.Where(Bids.IsRecording) : named)
            .Where(path => !IsSideFile(path))
            .GroupBy(path => Path.GetFileNameWithoutExtension(path))
            .Select(formats => formats.MinBy(Rank)!);
    }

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
            .. Entries(folder, Directory.EnumerateDirectories)
                .Where(path =>
                    Path.GetFileName(path) is var name && name != BidsExtras[0] && !(isBids && BidsExtras.Contains(name))
                )
                .SelectMany(path => Search(path, visited)),
        ];
        string[] files = [.. Recordings(Visible(folder)), .. below];
        return isBids && files.Any(Bids.IsRecording) ? files.Where(Bids.IsRecording) : files;
    }

    private static string[] Entries(string folder, Func<string, string, EnumerationOptions, IEnumerable<string>> list) =>
        [
            .. list(folder.Length > 0 ? folder : ".", "*", new EnumerationOptions())
                .Select(path => Path.GetFileName(path))
                .Where(name => name is not (['.' or '~', ..] or "__MACOSX"))
                .OrderBy(name => Digits().Replace(name, number => number.Value.PadLeft(20, '0')), StringComparer.Ordinal)
                .ThenBy(name => name, StringComparer.Ordinal)
                .Select(name => Path.Join(folder, name)),
        ];

    private static bool IsSideFile(string path) =>
        NpyFile.IsNamed(path)
            ? NpyFile.HoldsLabels(path)
            : IsText(path)
                && (NoteName().IsMatch(Path.GetFileName(path)) || EventsFileSearch.IsNamedAsList(path) || IsProse(path));

    /// <summary>A table of signals is mostly numbers, however long its header.</summary>
    private static bool IsProse(string path)
    {
        using var file = InputFile.Open(path, CancellationToken.None);
        byte[] end = file.Read(Math.Max(0, file.Length - 4096), Math.Min(file.Length, 4096), "end");
        return file.Extension == ".txt"
            && end.Count(value => char.IsAsciiLetter((char)value)) > 2 * end.Count(value => char.IsAsciiDigit((char)value));
    }

    [GeneratedRegex(
        @"^(readme|licen[cs]e|changes|changelog|notes?|requirements|sha[0-9]*sums|md5sums|metadata|participants|subjects)[._-]"
            + @"|(^|_)(channels|electrodes|scans|sessions|impedances?)\.(tsv|csv|txt)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NoteName();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
