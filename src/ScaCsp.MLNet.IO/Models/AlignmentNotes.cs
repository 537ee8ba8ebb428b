namespace ScaCsp.MLNet.IO;

/// <summary>What a reader of aligned results has to know.</summary>
internal static class AlignmentNotes
{
    public static string? Name(AlignmentMode? mode) => mode?.ToString().ToLowerInvariant();

    public static IEnumerable<string> Describe(AlignmentMode? mode) =>
        mode switch
        {
            AlignmentMode.Batch => ["Alignment: batch, which uses the whole unlabelled test recording to recentre it"],
            AlignmentMode.Online => ["Alignment: online, which recentres each trial by earlier trials only"],
            _ => [],
        };

    public static void WarnOfSingleClasses(Journal journal, IEnumerable<Trial> trials) =>
        journal.Report(
            trials
                .GroupBy(trial => trial.Recording, trial => trial.Label)
                .Where(labels => labels.Distinct().ToArray() is [not null])
                .Select(labels =>
                    MethodFindings.AlignmentErasesClass.At(
                        labels.Key,
                        $"it holds only the class {labels.First()}. Alignment takes out each file's mean, "
                            + $"and so erases what sets that class apart."
                    )
                )
        );
}
