namespace ScaCsp.MLNet.IO;

/// <summary>Gives whole files their classes, by folder or name, and at the end checks that every class had a file.</summary>
internal sealed class FileClasses(TrialOptions options, IEnumerable<string> paths)
{
    private readonly ClassFolders _folders = new(paths);
    private readonly List<string> _loose = [];
    private readonly string[]? _names = options.Events?.Keys.ToArray() ?? options.Classes?.ToArray();
    private readonly HashSet<string> _matched = [];
    private readonly List<string> _paths = [];
    private readonly List<string> _unmatched = [];

    private bool IsByFolder => options.ClassFrom == ClassSource.Folder;

    private string Place => IsByFolder ? "as its folder's name" : "as a word of its name";

    private string Seen =>
        IsByFolder
            ? $"The folders are {Wording.List(_paths.Select(FileNames.Folder).Distinct().Select(name => Wording.Quote(name)))}."
            : $"The names are {PlainText.List(_paths.Select(path => Wording.Quote(Path.GetFileName(path))).Distinct())}.";

    /// <summary>What every trial of the file is labelled with; null for a file that is not wanted.</summary>
    public Cue? Of(string path)
    {
        _paths.Add(path);
        string folder = IsByFolder ? FileNames.Folder(path) : "";
        if (IsByFolder && Named(folder, _names ?? []).Length == 0)
        {
            if (_folders.IsLoose(path) && !options.KeepUnlabelled)
            {
                _loose.Add(path);
                return null;
            }
            folder = _folders.NameOf(path);
        }
        if (_names is null && IsByFolder)
            return new Cue(0, folder, options.KeepUnlabelled ? null : folder);
        string[] found = IsByFolder ? Named(folder, _names!) : FileNames.Within(path, _names ?? []);
        _matched.UnionWith(found);
        string[] classes = [.. found.Select(name => options.Events?[name] ?? name).Distinct()];
        if (classes is [var label])
            return options.Classes is null || Named(label, options.Classes).Length > 0 ? new Cue(0, found[0], label) : null;
        if (options.KeepUnlabelled)
            return new Cue(0, folder, null);
        if (classes.Length > 1)
            throw new ArgumentException($"{path}: its name has several classes ({Wording.List(found)}). Rename it to have one.");
        _unmatched.Add(path);
        return null;
    }

    public void CheckAllUsed(List<Finding> findings)
    {
        if (_names is null && _unmatched.Count > 0)
        {
            string[] words = FileNames.ClassWords(_paths) is [var found, ..] ? found : ["left", "right"];
            throw Errors.Argument($"Say which words of the files' names are classes, as in {FileNames.Classes(words)}. {Seen}");
        }
        // Files to test need not have every class.
        bool needsAll = options.Layout is null || _matched.Count == 0;
        if (!options.KeepUnlabelled && needsAll && _names?.Except(_matched).FirstOrDefault() is { } absent)
            throw new ArgumentException($"No file has {Wording.Quote(absent)} {Place}. {Seen}");
        findings.AddRange(
            _loose.Select(path => TrialFindings.FileSkipped.At(path, "skipped, because it is in no class's folder."))
        );
        if (!IsByFolder)
            findings.AddRange(
                _unmatched.Select(path => TrialFindings.FileSkipped.At(path, $"skipped, because it has no class {Place}."))
            );
    }

    private static string[] Named(string text, IReadOnlyList<string> names) =>
        names.Contains(text) ? [text] : [.. names.Where(name => EventNames.Loose(name) == EventNames.Loose(text))];
}
