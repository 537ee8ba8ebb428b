namespace ScaCsp.MLNet.IO;

/// <summary>The page of an evaluation.</summary>
internal static class HtmlReport
{
    private const int MostListedTrials = 200,
        MostShownProblems = 16;

    public static string Of(Evaluation evaluation)
    {
        var page = new HtmlPage("scacsp report");
        page.Verdict(evaluation.Verdict);
        page.List(evaluation.Describe());
        page.Findings(evaluation.Findings);
        AddScores(page, evaluation);
        AddConfusion(page, evaluation);
        ConfidenceSection.AddTo(page, evaluation.Results.Select(result => (result.Method, Enumerable.Repeat(result.Metrics, 1))));
        PatternGallery.AddTo(page, evaluation);
        SpectraSection.AddTo(page, evaluation);
        SubspaceMap.AddIfQuick(page, evaluation.Experiment);
        AddChannels(page, evaluation.Experiment);
        AddArtifacts(page, evaluation.Experiment);
        page.Text("h2", "Files");
        static IEnumerable<string> Files(string role, TrialSet? set) =>
            set?.Trials.Select(trial => $"{role}: {trial.Recording}").Distinct() ?? [];
        page.List([.. Files("Training", evaluation.Experiment.Training), .. Files("Test", evaluation.Experiment.Test)]);
        return page.ToString();
    }

    private static void AddScores(HtmlPage page, Evaluation evaluation)
    {
        page.Text("h2", "Methods");
        page.Table(evaluation.Scores, "bars scores", (row, column) =>
            column == 1 ? evaluation.Results[row].Metrics.Accuracy : null
        );
        page.Text("p", string.Join(' ', evaluation.DescribeChance()));
        if (evaluation.DescribeFits().ToArray() is not [_, ..] notes)
            return;
        page.Text("p", "In the fit on all training trials:");
        page.List(notes);
    }

    private static void AddConfusion(HtmlPage page, Evaluation evaluation)
    {
        page.Text("h2", "Confusion matrices");
        page.Inside("div", "row", () => Array.ForEach([.. evaluation.Results], result => page.Inside("figure", "", () =>
                {
                    page.Text("figcaption", result.Method);
                    IReadOnlyList<IReadOnlyList<int>> counts = result.Metrics.Confusion;
                    page.Table(Evaluation.Confusion(result.Metrics), "shades", (row, column) =>
                        column == 0 ? null : (double)counts[row][column - 1] / Math.Max(1, counts[row].Sum())
                    );
                })));
    }

    private static void AddChannels(HtmlPage page, Experiment experiment)
    {
        if (experiment.Training.Layout.IsCovariance)
            return;
        static IEnumerable<string[]> Rows(string role, TrialSet? set) =>
            set is null ? [] : ChannelQuality.Check(set).Select(problem => new[] { role, problem.Channel, problem.Description });
        string[][] problems = [.. Rows("Training", experiment.Training), .. Rows("Test", experiment.Test)];
        page.Text("h2", "Channel quality");
        if (problems.Length == 0)
        {
            page.Text("p", "Within the trials' windows, no channel is flat, railed or ridden with mains hum.");
            return;
        }
        page.Text(
            "p",
            "A flat or railed channel holds no EEG for that time: check its contact, or leave it out. The band-pass removes hum, "
                + "but hum on a few channels points to their contact, and on all to the reference or the ground."
        );
        page.Details(
            $"{problems.DistinctBy(row => row[1]).Count()} of {Wording.Count(experiment.Training.Layout.Channels, "channel")}",
            isOpen: problems.Length <= MostShownProblems,
            () => page.Table(new TextTable(["Trials", "Channel", "Problem"], problems, WordColumns: 3))
        );
    }

    private static void AddArtifacts(HtmlPage page, Experiment experiment)
    {
        page.Text("h2", "Artifact marks");
        page.Text(
            "p",
            experiment.ArtifactSummary is { } summary ? $"Marked: {summary}." : "Covariances have no samples to mark."
        );
        if (experiment.Artifacts is not { AreMeaningful: true } artifacts)
            return;
        page.Text(
            "p",
            "A channel is marked if its variance has a z-score above 4 across channels, or its standard "
                + "deviation is under 1\u00A0µV. "
                + "A trial is marked if a good channel passes ±125\u00A0µV, or has a variance with a "
                + "z-score above 4 across trials."
        );
        if (artifacts.Trials.Count == 0)
            return;
        page.Table(
            new TextTable(
                ["File", "Class", experiment.Training.IsPreprocessed ? "Trial" : "Onset (s)"],
                artifacts
                    .Trials.Take(MostListedTrials)
                    .Select(trial =>
                        new[]
                        {
                            trial.Recording,
                            trial.Label!,
                            trial.Onset is { } onset ? Invariant($"{onset:0.000}") : $"#{trial.Index + 1}",
                        }
                    ),
                WordColumns: 2
            )
        );
        if (artifacts.Trials.Count > MostListedTrials)
            page.Text("p", $"And {artifacts.Trials.Count - MostListedTrials} more.");
    }
}
