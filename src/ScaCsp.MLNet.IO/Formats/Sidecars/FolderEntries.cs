using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>Lists one folder, and tells its recordings from their side files by name.</summary>
internal static partial class FolderEntries
{
    public static bool IsText(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" or ".easy";

    /// <summary>The files of one folder, in order. An empty name is the current folder.</summary>
    public static string[] Visible(string folder) => List(folder, Directory.EnumerateFiles);

    /// <summary>Those of one folder's files that are read for their own sake.</summary>
    public static IEnumerable<string> Recordings(string[] files)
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

    public static string[] List(string folder, Func<string, string, EnumerationOptions, IEnumerable<string>> list) =>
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
