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
    public static TrialSet LoadNew(Journal journal, string[] files, TrialOptions options) =>
        Load(journal, files, options with { MayLackClasses = true });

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
        TrialSet.Load(files, options, file => journal.Progress($"Reading {file}"), journal.Cancellation);
}
