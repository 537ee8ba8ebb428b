using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>Finds a recording's events file by its name, where there can be no doubt.</summary>
internal static partial class EventsFileSearch
{
    /// <summary>The recording with the events of that file, if there is one. If it is unsound, its own events will do.</summary>
    public static Recording Apply(Recording recording, CancellationToken cancellation)
    {
        try
        {
            return Find(recording) is { } path ? EventsFile.Apply(recording, path, cancellation) : recording;
        }
        catch (RecordingFormatException unsound) when (HasEvents(recording))
        {
            return recording.Warning(ReadFindings.SideFile, $"kept its own events, and ignored {Notice.Of(unsound)}");
        }
    }

    /// <summary>Whether a file is named as a list of events or labels, and is no table of signals.</summary>
    public static bool IsNamedAsList(string path) =>
        FolderEntries.IsText(path)
        && ListWord().IsMatch(Path.GetFileNameWithoutExtension(path))
        && Shows(path, EventsFile.Resembles);

    private static bool HasEvents(Recording recording) =>
        recording.Events.Any(item => item.Role is EventRole.Cue or EventRole.Block);

    private static string? Find(Recording recording)
    {
        string path = recording.FilePath;
        if (Bids.Sidecar(path, "events") is { } sidecar)
            return sidecar;
        if (HasEvents(recording) || !File.Exists(path))
            return null;
        string[] neighbours = FolderEntries.Visible(Path.GetDirectoryName(path) ?? ""),
            lists = [.. neighbours.Where(IsEventsFile)];
        if (Array.FindAll(lists, list => Subject(list) == Subject(path)) is [var namesake])
            return namesake;
        return lists is [var only] && Subject(only).Length == 0 && FolderEntries.Recordings(neighbours).Count() == 1
            ? only
            : null;
    }

    private static bool IsEventsFile(string path) =>
        FifReader.IsNamedAsEvents(path) || (IsNamedAsList(path) && Shows(path, table => table.Rows is [[_, _, ..], ..]));

    private static bool Shows(string path, Func<SmallTable, bool> test)
    {
        try
        {
            using var file = InputFile.Open(path, CancellationToken.None);
            return test(new SmallTable(file, mostLines: 20));
        }
        catch (RecordingFormatException)
        {
            return false;
        }
    }

    /// <summary>What is left of a name without its kind: run1_eeg and run1_events are both about RUN1.</summary>
    private static string Subject(string path) =>
        string.Concat(
                SignalWord()
                    .Replace(ListWord().Replace(Path.GetFileNameWithoutExtension(path), ""), "")
                    .Where(char.IsLetterOrDigit)
            )
            .ToUpperInvariant();

    [GeneratedRegex(
        "(?<![a-z])(events?|eve|markers?|triggers?|annotations?|annot|cues|labels?)(?![a-z])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ListWord();

    [GeneratedRegex("(?<![a-z])(eeg|data|raw|signals?|recording)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex SignalWord();
}
