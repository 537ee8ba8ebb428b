namespace ScaCsp.MLNet.IO;

/// <summary>The subspace study as tables, and as heat maps.</summary>
internal static class SubspaceMap
{
    public const string Axes = "Rows: the filters' subspace. Columns: the part of each trial that is kept.",
        TrainingTitle = "Training accuracy (resubstitution, which is no estimate of performance)",
        TestTitle = "Test accuracy",
        SemiEmptyNote = $"{SemiEmpty} is semi-empty: one of the two subspaces holds no symmetric matrix.";

    private const string SemiEmpty = "-";

    // About two seconds.
    private const double MostWorkInAReport = 1e9;

    public static string NameOf(Subspaces? subspace) => subspace?.ToString().Insert(2, "-").ToLowerInvariant() ?? "all";

    public static TextTable Grid(IReadOnlyList<SubspaceStudyCell> cells, Func<SubspaceStudyCell, double?> accuracyOf) =>
        new(
            ["Filters", .. cells.Select(cell => NameOf(cell.Components)).Distinct()],
            cells
                .GroupBy(cell => cell.Filters, accuracyOf)
                .Select(row =>
                    (string[])
                        [NameOf(row.Key), .. row.Select(accuracy => accuracy is { } share ? PlainText.Percent(share) : SemiEmpty)]
                )
        );

    /// <summary>Runs the study for an evaluation's page, unless that would make the page slow.</summary>
    public static void AddIfQuick(HtmlPage page, Experiment experiment)
    {
        page.Text("h2", "Subspace study");
        if (WorkFor(experiment.Training) > MostWorkInAReport)
        {
            page.Text("p", "Left out, because with this many trials and channels it takes long. scacsp subspaces runs it.");
            return;
        }
        try
        {
            AddTo(page, experiment, experiment.StudySubspaces());
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            page.Text("p", $"It cannot be run on these trials. {error.GetBaseException().Message}");
        }
    }

    public static void AddTo(HtmlPage page, Experiment experiment, IReadOnlyList<SubspaceStudyCell> cells)
    {
        page.Text(
            "p",
            "The paper's study of where the class information lies, with plain scaCSP on variances, no alignment and no "
                + $"folds. {Axes} The shade runs from white, at chance or below, to blue at 100%."
        );
        void Map(string title, TrialSet trials, Func<SubspaceStudyCell, double?> accuracyOf)
        {
            double chance = (double)trials.Trials.ClassSizes().Max(size => size.Value) / trials.Trials.Count;
            TextTable grid = Grid(cells, accuracyOf);
            page.Text("h3", title);
            page.Table(grid, "shades", (row, column) =>
                column > 0 && chance < 1 && accuracyOf(cells[row * (grid.Header.Length - 1) + column - 1]) is { } accuracy
                    ? Math.Max(0, (accuracy - chance) / (1 - chance))
                    : null
            );
        }
        Map(TrainingTitle, experiment.Training, cell => cell.TrainingAccuracy);
        page.Text("p", "These are the very trials that the filters were fitted to, and pure noise can reach 100% here.");
        if (experiment.Test is { } test)
        {
            Map(TestTitle, test, cell => cell.TestAccuracy);
            page.Text("p", "The best of so many cells is partly luck, and needs new trials to confirm it.");
        }
        if (cells.Any(cell => cell.IsSemiEmpty))
            page.Text("p", SemiEmptyNote);
    }

    // A matrix of channels is decomposed for each axis of the scatter, and those axes come from a product of the trials.
    private static double WorkFor(TrialSet set)
    {
        double channels = set.Layout.Channels,
            dimensions = channels * (channels + 1) / 2,
            axes = Math.Min(set.Trials.Count, dimensions);
        return axes * (10 * Math.Pow(channels, 3) + set.Trials.Count * dimensions);
    }
}
