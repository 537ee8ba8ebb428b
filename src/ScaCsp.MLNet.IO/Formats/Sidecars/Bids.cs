using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>The names of the Brain Imaging Data Structure, such as sub-01_task-imagery_run-1_eeg.edf.</summary>
internal static partial class Bids
{
    public static bool IsRecording(string path) => RecordingName().IsMatch(Path.GetFileName(path));

    /// <summary>
    /// A recording's table with this suffix. One higher up, as far as the data set's root, serves every recording whose name
    /// has all the parts of its own; the nearest and fullest name wins.
    /// </summary>
    public static string? Sidecar(string recording, string suffix)
    {
        if (!IsRecording(recording) || !File.Exists(recording))
            return null;
        string[] own = Parts(recording);
        string folder = Path.GetDirectoryName(recording) ?? "";
        for (bool isLast = false; ;)
        {
            string? found = FolderEntries
                .Visible(folder)
                .Where(path => Path.GetFileName(path).Split('_')[^1] == $"{suffix}.tsv" && !Parts(path).Except(own).Any())
                .MaxBy(path => Parts(path).Length);
            var directory = new DirectoryInfo(folder.Length > 0 ? folder : ".");
            if (
                found is not null
                || isLast
                || directory.Parent is null
                || !(own.Contains(directory.Name) || directory.Name == "eeg")
            )
                return found;
            (folder, isLast) = (directory.Parent.FullName, directory.Name == own[0]);
        }
    }

    private static string[] Parts(string path) => Path.GetFileName(path).Split('_')[..^1];

    [GeneratedRegex(@"^sub-[A-Za-z0-9+]+(_[a-z]+-[A-Za-z0-9+]+)*_i?eeg\.")]
    private static partial Regex RecordingName();
}
