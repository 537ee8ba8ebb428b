namespace ScaCsp.MLNet.IO;

/// <summary>The page of a study.</summary>
internal static class StudyReport
{
    public static string Of(Study study)
    {
        var page = new HtmlPage("scacsp study");
        page.List(study.Describe());
        page.Findings(study.Findings);
        AddMeans(page, study);
        if (study.Comparisons.Count > 0)
            AddTests(page, study);
        AddPeople(page, study);
        ConfidenceSection.AddTo(
            page,
            study.Compared.Methods.Select(method => (method, study.Compared.ScoresOf(method).SelectMany(score => score.Metrics)))
        );
        page.Text("h2", "Files");
        page.Details($"All {Wording.Count(study.Files.Count, "file")}", isOpen: false, () =>
            page.Table(
                new(["Person", "Day", "File"], study.Files.Select(file => new[] { file.Person, file.Day ?? "", file.Path }), 3)
            )
        );
        return page.ToString();
    }

    private static void AddMeans(HtmlPage page, Study study)
    {
        page.Text("h2", "Methods");
        page.Table(study.MeanTable);
        page.Text("p", string.Join(' ', study.DescribeMeans()));
        IEnumerable<double> Accuracies(string method) => study.Compared.ScoresOf(method).Select(score => score.Accuracy);
        StripPlot.Row[] rows = [.. study.Means.Select(mean => Row(mean.Method, Accuracies(mean.Method), mean.Accuracy))];
        page.Figure(
            StripPlot.Draw(rows, "Accuracy (%)", 100 * study.Compared.Chance),
            note: "A blue dot is a person. The black dot is the mean, with its 95% interval. The dashed line is chance."
        );
    }

    private static void AddTests(HtmlPage page, Study study)
    {
        page.Text("h2", "Paired comparisons");
        page.Table(study.TestTable);
        page.Text("p", string.Join(' ', study.DescribeTests()));
        StripPlot.Row[] rows =
        [
            .. study.Comparisons.Select(test =>
                Row($"{test.Method} − {test.Baseline}", study.Compared.Gains(test.Method, test.Baseline), test.Gain)
            ),
        ];
        page.Figure(
            StripPlot.Draw(rows, "Gain (points)", 0),
            note: "A blue dot is one person's gain. The intervals are not corrected for the number of comparisons."
        );
    }

    private static void AddPeople(HtmlPage page, Study study)
    {
        page.Text("h2", "People");
        page.Table(study.ScoreTable, "shades", (row, column) =>
            column >= 2 && study.Compared.Score(study.Participants[row].Name, study.Methods[column - 2]) is { Chance: < 1 } score
                ? Math.Max(0, (score.Accuracy - score.Chance) / (1 - score.Chance))
                : null
        );
        page.Text("p", "The shade runs from white, at the person's chance level or below, to blue at 100%.");
    }

    private static StripPlot.Row Row(string name, IEnumerable<double> shares, Estimate estimate) =>
        new(
            name,
            [.. shares.Select(share => 100 * share)],
            100 * estimate.Mean,
            100 * (estimate.Low ?? estimate.Mean),
            100 * (estimate.High ?? estimate.Mean)
        );
}
