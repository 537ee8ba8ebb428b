namespace ScaCsp.MLNet.IO;

/// <summary>Shares label files out between training and test files: the readers want one for each file that needs it.</summary>
internal static class LabelPairing
{
    public const string UnknownClass = "?";

    public static (string[] Training, string[] Test) Split(
        Journal journal,
        string[] training,
        string[] test,
        TrialOptions options
    )
    {
        string[] labels = [.. options.LabelFiles ?? []],
            files = [.. training, .. test];
        if (labels.Length == 0)
            return ([], []);
        bool[] needs =
        [
            .. files.Select(
                (file, index) => HasUnknownCues(journal, file, options.EventsFiles?.ElementAtOrDefault(index), options)
            ),
        ];
        string?[]? paired = ByName(labels, files) ?? (labels.Length == files.Length ? labels : null);
        if (paired is null)
        {
            int share = test.Length == 0 ? labels.Length : needs.Take(training.Length).Count(need => need);
            return ([.. labels.Take(share)], [.. labels.Skip(share)]);
        }

        foreach (var (file, label, need) in files.Zip(paired, needs))
        {
            if (need && label is null)
                throw Errors.Argument(
                    $"{file}: it has cues of unknown class, and no label file. "
                        + $"Give one{Setting.With(nameof(TrialOptions.LabelFiles))}."
                );
            if (!need && label is not null)
                journal.Report(
                    TrialFindings.LabelFileSpare.Create($"{label} is not used, because {file} has no cues of unknown class.")
                );
        }
        string[] Needed(Range part) => [.. paired[part].Zip(needs[part]).Where(pair => pair.Second).Select(pair => pair.First!)];
        return (Needed(..training.Length), Needed(training.Length..));
    }

    // A01E.mat belongs to A01E.gdf, wherever the two stand in their lists.
    private static string?[]? ByName(string[] labels, string[] files)
    {
        static bool Match(string label, string file) =>
            string.Equals(
                Path.GetFileNameWithoutExtension(label),
                Path.GetFileNameWithoutExtension(file),
                StringComparison.OrdinalIgnoreCase
            );
        bool isOneToOne =
            labels.All(label => files.Count(file => Match(label, file)) == 1)
            && files.All(file => labels.Count(label => Match(label, file)) <= 1);
        return isOneToOne ? [.. files.Select(file => labels.FirstOrDefault(label => Match(label, file)))] : null;
    }

    private static bool HasUnknownCues(Journal journal, string file, string? eventsFile, TrialOptions options)
    {
        IReadOnlyDictionary<string, string> events = options.Events ?? new Dictionary<string, string>();
        return events
            .Keys.Append(KnownDatasets.UnknownCue)
            .Distinct()
            .Where(name => events.GetValueOrDefault(name, UnknownClass) == UnknownClass)
            .Any(name =>
                TrialLoader.Finds(
                    journal,
                    [file],
                    options with
                    {
                        Events = new Dictionary<string, string> { [name] = UnknownClass },
                        Classes = null,
                        LabelFiles = null,
                        EventsFiles = eventsFile is null ? null : [eventsFile],
                        KeepUnlabelled = true,
                    }
                )
            );
    }
}
