namespace ScaCsp.MLNet.IO;

// Apart from the rest of the type, because the report builds on that.
public sealed partial class Evaluation
{
    /// <summary>A page with the scores, confusion matrices and scalp maps, which needs nothing outside itself.</summary>
    public string ToHtml() => HtmlReport.Of(this);
}
