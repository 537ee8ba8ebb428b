namespace ScaCsp.MLNet.IO;

// Apart from the rest of the type, because the report builds on that.
public sealed partial class Study
{
    /// <summary>A page with the tables and their plots, which needs nothing outside itself.</summary>
    public string ToHtml() => StudyReport.Of(this);
}
