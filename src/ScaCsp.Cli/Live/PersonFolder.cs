using System.Text.RegularExpressions;

namespace ScaCsp.Cli;

/// <summary>A run on disk.</summary>
/// <param name="Path">Its header.</param>
/// <param name="Channels">Its channels' names.</param>
/// <param name="Rate">Samples per second.</param>
/// <param name="Seconds">Its length.</param>
/// <param name="Cues">How often each class was cued.</param>
internal sealed record SavedRun(string Path, string[] Channels, double Rate, double Seconds, Dictionary<string, int> Cues)
{
    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public bool Fits(string[] channels, double rate, CuePlan plan) =>
        Math.Abs(Rate - rate) <= 1e-3 * rate
        && !ChannelMatcher.Find(channels, Channels).Contains(-1)
        && plan.Commands.Any(Cues.ContainsKey);
}

/// <summary>One person's runs and models. Nothing in it is ever replaced or removed.</summary>
internal sealed partial class PersonFolder
{
    public PersonFolder(string root, string person)
    {
        if (!PersonName().IsMatch(person))
            throw new ArgumentException(
                "A person's name has up to 40 letters, digits, spaces and hyphens, since it names their folder."
            );
        (Person, Folder) = (person, Path.GetFullPath(Path.Join(root, person)));
        Refresh();
    }

    public string Person { get; }

    public string Folder { get; }

    public SavedRun[] Runs { get; private set; } = [];

    /// <summary>The newest model; null if there is none.</summary>
    public string? Model { get; private set; }

    /// <summary>Whoever was recorded last, so that the next day starts where the last one ended.</summary>
    public static PersonFolder Latest(string root)
    {
        IEnumerable<DirectoryInfo> people = Directory.Exists(root) ? new DirectoryInfo(root).EnumerateDirectories() : [];
        return new(root, people.Where(own => PersonName().IsMatch(own.Name)).MaxBy(own => own.LastWriteTimeUtc)?.Name ?? "me");
    }

    /// <summary>A path that no file has. Such paths sort in the order in which they were made.</summary>
    public string NewPath(string kind, string extension)
    {
        Directory.CreateDirectory(Folder);
        return Enumerable
            .Range(0, int.MaxValue)
            .Select(later =>
                Path.Join(Folder, Invariant($"{kind}-{DateTime.Now.AddSeconds(later):yyyy-MM-dd-HHmmss}{extension}"))
            )
            .First(path => !File.Exists(path));
    }

    public void Refresh()
    {
        string[] Files(string pattern) =>
            Directory.Exists(Folder) ? [.. Directory.GetFiles(Folder, pattern).Order(StringComparer.Ordinal)] : [];
        Runs = [.. Files("*.vhdr").Select(path => Array.Find(Runs, run => run.Path == path) ?? Read(path)).OfType<SavedRun>()];
        Model = Files("model-*.zip").LastOrDefault();
    }

    // A run that was stopped before its first sample or cue is of no use, and no fault either.
    private static SavedRun? Read(string path)
    {
        try
        {
            var run = Recording.Read(path);
            var cues = run
                .Events.Where(item => item.Role == EventRole.Cue)
                .CountBy(item => item.Alias ?? item.Label)
                .ToDictionary();
            return cues.Count == 0
                ? null
                : new(
                    path,
                    [.. run.Channels.Select(channel => channel.Name)],
                    run.SampleRate,
                    run.Samples / run.SampleRate,
                    cues
                );
        }
        catch (IOException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^[\p{L}\p{N}]([\p{L}\p{M}\p{N} _-]{0,38}[\p{L}\p{M}\p{N}])?\z")]
    private static partial Regex PersonName();
}
