namespace ScaCsp.MLNet.IO;

// Apart from the rest of the type, because the report builds on that.
public sealed partial class Study
{
    /// <summary>A page with the tables and their plots, which needs nothing outside itself.</summary>
    public string ToHtml() => StudyReport.Of(this);
}

public sealed partial class ControlStudy
{
    /// <summary>
    /// A page with the tables and each person's hits against false commands, which needs nothing outside itself.
    /// </summary>
    public string ToHtml()
    {
        var page = new HtmlPage("scacsp study");
        page.List(Describe());
        page.Findings(Findings);
        page.Table(MeanTable);
        page.Table(ScoreTable);
        string method = Scores[0].Result.Method;
        ControlReport.AddCurves(
            page,
            [.. Scores.Where(score => score.Result.Method == method).Select(score => (score.Person, score.Result))]
        );
        return page.ToString();
    }
}
