using System.Text;

namespace ScaCsp.MLNet.IO;

/// <summary>Groups a folder's files by layout, and finds those that do not belong with its recordings.</summary>
internal static class FileGroups
{
    // Less than this is a list or a summary, and slower than this is a side stream such as band powers.
    private const int FewestSamples = 64;
    private const double SlowestRate = 40;

    /// <summary>One file of each group is read, and none if there is only one group.</summary>
    public static PassedFile[] Strays(string[] files, ReadOptions options, CancellationToken cancellation)
    {
        string[][] layouts = Layouts(files, cancellation);
        if (layouts.Length < 2)
            return [];
        Group[] groups = [.. layouts.Select(paths => Probe(paths, options, cancellation))];
        if (groups.Where(group => group.Fault is null).MaxBy(group => group.Paths.Sum(Size)) is not { } main)
            return [];
        var strays = new List<PassedFile>();
        foreach (Group group in groups.Where(group => group != main))
        {
            if (Misfit(group, main) is { } reason)
                strays.AddRange(group.Paths.Select(path => new PassedFile(path, reason)));
        }
        return [.. strays];
    }

    /// <summary>The EEG channels that all the files have, if some have more; else null.</summary>
    public static string[]? SharedChannels(string[] files, ReadOptions options, CancellationToken cancellation)
    {
        string[][] layouts = Layouts(files, cancellation);
        if (layouts.Length < 2)
            return null;
        Group[] groups =
        [
            .. layouts
                .Select(paths => Probe(paths, options, cancellation))
                .Where(group => group is { Fault: null, IsArchive: false }),
        ];
        string[] all = groups.FirstOrDefault()?.Channels ?? [],
            shared = Array.FindAll(all, name => groups.All(group => ChannelMatcher.Find([name], group.Channels) is [>= 0]));
        return shared.Length >= 2 && groups.Any(group => group.Channels.Length > shared.Length) ? shared : null;
    }

    public static string Reason(Exception error) =>
        ReadProblems.Of(error) switch
        {
            ReadProblem.Empty => "empty",
            ReadProblem.NotARecording => "no recording",
            ReadProblem.Unsupported => "in a format that is not read",
            _ => "cannot be read; name it by itself to see why",
        };

    private static string? Misfit(Group group, Group main)
    {
        if (group.Fault is not null)
            return group.Fault;
        if (group.IsArchive != main.IsArchive)
            return group.IsArchive ? "an array among recordings" : "a recording among cut trials";
        if (main.IsArchive || main.Channels.Length == 0 || !ChannelMatcher.Find(main.Channels, group.AllChannels).Contains(-1))
            return null;
        return $"other channels than {main.Paths[0]}: {PlainText.List(group.Channels)}; "
            + "to use these files, name them, or name the channels that all share";
    }

    private static string[][] Layouts(string[] files, CancellationToken cancellation) =>
        [.. files.GroupBy(path => LayoutOf(path, cancellation), (_, paths) => paths.ToArray())];

    private static long Size(string path) => new FileInfo(path).Length;

    /// <summary>The extension, with a table's header or width, or an EDF's channels.</summary>
    private static string LayoutOf(string path, CancellationToken cancellation)
    {
        using var file = InputFile.Open(path, cancellation);
        string start = Encoding.Latin1.GetString(file.Start(1 << 14));
        if (file.Extension is ".edf" or ".bdf" && start.Length > 256 && int.TryParse(start.AsSpan(252, 4), out int signals))
            return string.Concat(start.Skip(256).Take(16 * signals));
        if (!FolderEntries.IsText(path))
            return file.Extension;
        string first = start.Split('\r', '\n').FirstOrDefault(line => line.Length > 0 && !new TableLine(0, line).IsComment, "");
        return first.Count(char.IsLetter) > first.Count(char.IsAsciiDigit) / 2
            ? first
            : new string(',', first.Count(",;\t".Contains));
    }

    private static Group Probe(string[] paths, ReadOptions options, CancellationToken cancellation)
    {
        Group? group = null;
        // A broken file does not speak for its group.
        foreach (string path in paths.OrderByDescending(Size).Take(3))
        {
            using var file = InputFile.Open(path, cancellation);
            ReadAttempt attempt = ReadAttempt.Of(file, options with { MayReadOnDemand = true });
            if (attempt.Content is { } content)
                return Describe(paths, content, options);
            group ??= new(paths, Reason(attempt.Error!));
        }
        return group!;
    }

    private static Group Describe(string[] paths, FileContent content, ReadOptions options)
    {
        if (content.Recording is not { } recording)
            return new(paths, content.Archive is { IsRaw: true, Columns: < FewestSamples } ? "too short to be a recording" : null)
            {
                IsArchive = true,
            };
        string[] eeg =
        [
            .. recording
                .Channels.Where(channel => channel.Kind == ChannelKind.Eeg || options.Channels is not null)
                .Select(channel => channel.Name),
        ];
        string? fault =
            recording.Samples < FewestSamples ? "too short to be a recording"
            : recording.SampleRate < SlowestRate ? "too slow to be EEG"
            : eeg.Length == 0 ? "no EEG channels"
            : null;
        return new(paths, fault) { Channels = eeg, AllChannels = [.. recording.Channels.Select(channel => channel.Name)] };
    }

    private sealed record Group(string[] Paths, string? Fault)
    {
        public bool IsArchive { get; init; }

        public string[] Channels { get; init; } = [];

        public string[] AllChannels { get; init; } = [];
    }
}
