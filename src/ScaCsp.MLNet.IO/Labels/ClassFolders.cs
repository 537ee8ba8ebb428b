namespace ScaCsp.MLNet.IO;

/// <summary>Which folder of a file's path names its class, judged from all the paths.</summary>
internal sealed class ClassFolders
{
    private readonly string[] _folders;
    private readonly int _sharedLevels;

    public ClassFolders(IEnumerable<string> paths)
    {
        _folders = [.. paths.Select(FolderOf).Distinct()];
        string[][] names =
        [
            .. _folders.Where(folder => !HoldsClasses(folder)).Select(folder => folder.Split(Path.DirectorySeparatorChar)),
        ];
        // left/raw and right/raw differ one level up. day1/left and day2/left are one class.
        bool IsShared(int level) => names.All(own => own.Length > level + 1 && own[^(level + 1)] == names[0][^(level + 1)]);
        while (names.Length > 1 && IsShared(_sharedLevels) && !FileNames.AreUsual([names[0][^(_sharedLevels + 1)]]))
            _sharedLevels++;
    }

    /// <summary>Whether the file lies beside the class folders, and not in one.</summary>
    public bool IsLoose(string path) => HoldsClasses(FolderOf(path));

    public string NameOf(string path) => FolderOf(path).Split(Path.DirectorySeparatorChar)[^(_sharedLevels + 1)];

    private static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path)) ?? "";

    private bool HoldsClasses(string folder) =>
        _folders.Length > 2
        && _folders.All(other =>
            other == folder || other.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal)
        );
}
