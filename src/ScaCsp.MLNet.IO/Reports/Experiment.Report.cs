namespace ScaCsp.MLNet.IO;

// Apart from the rest of the type, because the report builds on that.
public sealed partial class Experiment
{
    /// <summary>A page with the subspace study as heat maps, which needs nothing outside itself.</summary>
    /// <param name="cells">What <see cref="StudySubspaces"/> gave.</param>
    public string SubspacesToHtml(IReadOnlyList<SubspaceStudyCell> cells)
    {
        ArgumentNullException.ThrowIfNull(cells);
        var page = new HtmlPage("scacsp subspace study");
        page.List(Describe());
        page.Findings(Findings);
        SubspaceMap.AddTo(page, this, cells);
        return page.ToString();
    }
}
