namespace ScaCsp.MLNet;

/// <summary>A kind of <see cref="Finding"/>. The manual's page of findings lists them all.</summary>
public sealed class FindingDescriptor
{
    private FindingDescriptor(string code, FindingSeverity severity, string title, string remedy) =>
        (Code, Severity, Title, Remedy) = (code, severity, title, remedy);

    /// <summary>A short name, such as <c>flat</c>. Unlike the wording of messages, it never changes.</summary>
    public string Code { get; }

    /// <summary>How much it matters.</summary>
    public FindingSeverity Severity { get; }

    /// <summary>What findings of this kind mean, in a sentence or two.</summary>
    public string Title { get; }

    /// <summary>What to do about them.</summary>
    public string Remedy { get; }

    /// <summary>The <see cref="Code"/>.</summary>
    public override string ToString() => Code;

    internal static FindingDescriptor Note(string code, string title, string remedy) =>
        new(code, FindingSeverity.Note, title, remedy);

    internal static FindingDescriptor Warning(string code, string title, string remedy) =>
        new(code, FindingSeverity.Warning, title, remedy);

    /// <summary>A finding about the work as a whole.</summary>
    internal Finding Create(Notice detail) => new(this, detail);

    /// <summary>A finding about one file. The detail follows its name and a colon.</summary>
    internal Finding At(string place, Notice detail) => new Finding(this, detail).At([place]);
}
