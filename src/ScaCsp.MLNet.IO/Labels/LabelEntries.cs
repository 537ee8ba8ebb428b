namespace ScaCsp.MLNet.IO;

/// <summary>A label file's entries for the unknown cues of one recording.</summary>
internal static class LabelEntries
{
    /// <summary>One for each unknown cue. An entry that is another name for one of the events becomes its label.</summary>
    public static IEnumerable<string> Read(
        string labelFile,
        string path,
        IReadOnlyList<RecordingEvent> events,
        int unknown,
        CancellationToken cancellation
    )
    {
        string[] entries = NpyFile.IsNamed(labelFile)
            ? NpyFile.Labels(labelFile, cancellation)
            : LabelFile.Read(labelFile, cancellation);
        HashSet<string> kinds = [.. entries];
        Dictionary<string, string> aliases = events
            .Where(item => item.Alias is { } alias && kinds.Contains(alias) && !kinds.Contains(item.Label))
            .DistinctBy(item => item.Alias)
            .ToDictionary(item => item.Alias!, item => item.Label);
        // The competitions published the labels of all trials, also of those that the recording labels itself.
        string[] cues =
        [
            .. events
                .Select(item => item.Label)
                .Where(label =>
                    label == KnownDatasets.UnknownCue || KnownDatasets.GdfCues.ContainsKey(label) || aliases.ContainsValue(label)
                ),
        ];
        string[] wanted =
            entries.Length != unknown && entries.Length == cues.Length
                ? [.. entries.Where((_, index) => cues[index] == KnownDatasets.UnknownCue)]
                : entries;
        return wanted.Length == unknown
            ? wanted.Select(entry => aliases.GetValueOrDefault(entry, entry))
            : throw new ArgumentException(
                $"{labelFile} has {Wording.Count(entries.Length, "label")}, but {path} has "
                    + $"{Wording.Count(unknown, "cue")} of unknown class. Give each file its own label file, in the same order."
            );
    }
}
