using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>What the names of the public data sets' files imply.</summary>
internal static partial class KnownStudies
{
    private static readonly EnumerationOptions Everywhere = new() { RecurseSubdirectories = true };

    /// <summary>Names the data set, where the options leave the events open and every file has its kind of name.</summary>
    public static StudyOptions Complete(Journal journal, StudyFile[] files, StudyOptions options)
    {
        TrialOptions trials = options.Experiment.Trials;
        bool AllAre(Regex name) => files.Length > 0 && files.All(file => name.IsMatch(Path.GetFileName(file.Path)));
        var (known, title) =
            trials is not { Dataset: Dataset.None, Events: null, ClassFrom: null } ? default
            : AllAre(PhysioNet()) ? (trials with { Dataset = Dataset.PhysioNet }, "PhysioNet")
            : AllAre(BciIV2a()) ? (trials with { Dataset = Dataset.BciIV2a }, "BCI Competition IV 2a")
            : AllAre(BciIV2b()) ? (trials with { Events = KnownDatasets.GdfCues.Take(2).ToDictionary() }, "BCI Competition IV 2b")
            : default;
        if (known is null)
            return options;
        journal.Report(
            TrialFindings.EventsChosen.Create($"The files are named like those of {title}, so its event codes are used.")
        );
        return With(options, known);
    }

    /// <summary>The competitions hand out A01E.mat for A01E.gdf, in a folder of its own.</summary>
    public static StudyOptions WithLabelFiles(string folder, StudyFile[] files, StudyOptions options)
    {
        HashSet<string> wanted =
        [
            .. files.Where(file => file.Day == "E" && file.Path.EndsWith(".gdf", StringComparison.OrdinalIgnoreCase))
                .Select(file => Stem(file.Path)),
        ];
        if (wanted.Count == 0 || options.Experiment.Trials.LabelFiles is [_, ..])
            return options;
        IEnumerable<string> found = Directory.EnumerateFiles(folder, "*.mat", Everywhere).Order(StringComparer.Ordinal);
        string[] labels = [.. found.Where(path => wanted.Contains(Stem(path))).DistinctBy(Stem)];
        return With(options, options.Experiment.Trials with { LabelFiles = labels });
    }

    /// <summary>Leaves out PhysioNet's runs of other classes. If that is all of them, reading them gives the error.</summary>
    public static StudyFile[] WorthReading(StudyFile[] files, TrialOptions options)
    {
        bool HasTrials(StudyFile file) =>
            options is not { Dataset: Dataset.PhysioNet, Events: null }
            || !PhysioNet().IsMatch(Path.GetFileName(file.Path))
            || KnownDatasets
                .Events(options.Dataset, file.Path)!
                .Values.Any(name => options.Classes?.Contains(name, StringComparer.OrdinalIgnoreCase) ?? true);
        return files.Any(HasTrials) ? [.. files.Where(HasTrials)] : files;
    }

    /// <summary>What a label file has in common with its recording.</summary>
    public static string Stem(string path) => Path.GetFileNameWithoutExtension(path).ToUpperInvariant();

    private static StudyOptions With(StudyOptions options, TrialOptions trials) =>
        options with { Experiment = options.Experiment with { Trials = trials } };

    [GeneratedRegex(@"^S[0-9]{3}R(0[1-9]|1[0-4])\.edf$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PhysioNet();

    [GeneratedRegex(@"^A0[1-9][TE]\.gdf$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BciIV2a();

    [GeneratedRegex(@"^B0[1-9]0[1-5][TE]\.gdf$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BciIV2b();
}
