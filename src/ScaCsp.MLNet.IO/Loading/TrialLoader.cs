namespace ScaCsp.MLNet.IO;

/// <summary>Loads trials with progress and warnings.</summary>
internal static class TrialLoader
{
    public static TrialSet Load(Journal journal, string[] files, TrialOptions options)
    {
        TrialSet trials = Read(journal, files, options);
        journal.Report(trials.Findings);
        return trials;
    }

    /// <summary>Loads files to test or predict, which need not have every event and class that the training files had.</summary>
    public static TrialSet LoadNew(Journal journal, string[] files, TrialOptions options)
    {
        try
        {
            return Load(journal, files, options);
        }
        catch (ArgumentException) when (options.Events?.Count > 1 || options.Classes?.Count > 1)
        {
            // The readers refuse a name that matches nothing, so find the names that do.
            var events = options
                .Events?.Where(entry =>
                    Finds(journal, files, options with { Events = new[] { entry }.ToDictionary(), Classes = null })
                )
                .ToDictionary();
            string[]? classes = options
                .Classes?.Where(name => Finds(journal, files, options with { Events = events, Classes = [name] }))
                .ToArray();
            if (events is { Count: 0 } || classes is [])
                throw;
            TrialSet trials = Load(journal, files, options with { Events = events, Classes = classes });
            IEnumerable<string> absent =
            [
                .. options.Events?.Keys.Except(events!.Keys) ?? [],
                .. options.Classes?.Except(classes!) ?? [],
            ];
            journal.Report(
                TrialFindings.ClassAbsent.Create(
                    $"{PlainText.List(files)}: found no trial of {PlainText.List(absent.Distinct())}."
                )
            );
            return trials;
        }
    }

    /// <summary>Whether the options give any trial.</summary>
    public static bool Finds(Journal journal, string[] files, TrialOptions options)
    {
        try
        {
            return Read(journal, files, options with { Margin = 0 }).Trials.Count > 0;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private static TrialSet Read(Journal journal, string[] files, TrialOptions options) =>
        TrialSet.Load(
            files.Select(file =>
            {
                journal.Progress($"Reading {file}");
                return file;
            }),
            options,
            journal.Cancellation
        );
}
