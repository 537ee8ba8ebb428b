using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary>Whom a study scores, by which protocol, and what it compares.</summary>
internal sealed class StudyFlags
{
    private static readonly Dictionary<string, StudyProtocol> Protocols = new()
    {
        ["within"] = StudyProtocol.Within,
        ["days"] = StudyProtocol.Days,
        ["first-run"] = StudyProtocol.FirstRun,
        ["first-half"] = StudyProtocol.FirstHalf,
        ["last-half"] = StudyProtocol.LastHalf,
        ["people"] = StudyProtocol.People,
    };

    private static readonly Dictionary<string, StudyVariant> Variants = new(StringComparer.OrdinalIgnoreCase)
    {
        ["align"] = StudyVariant.Align,
        ["align-online"] = StudyVariant.AlignOnline,
        ["prior"] = StudyVariant.Prior,
    };

    private readonly Option<string> _protocol = new("--protocol")
    {
        HelpName = "NAME",
        Description =
            "within: cross-validate each person (default); --fold-by file leaves each run out.\n"
            + "days: train on a person's earlier days, and score their last.\n"
            + "first-run: train on a person's first file, and score the others.\n"
            + "first-half, last-half: train on that half of a person's files, and score the other.\n"
            + "people: score each person by a model of all the others.",
    };

    private readonly Option<string[]> _also = new("--also")
    {
        HelpName = "VARIANT,...",
        Description = "Also run each method with align or align-online, or auto with a prior from the other people: prior.",
    };

    private readonly Option<bool> _pairs = new("--pairs") { Description = "Decode each pair of classes, and average." };

    private readonly Option<string> _baseline = new("--baseline")
    {
        HelpName = "METHOD",
        Description = "Compare each method with this one. Default: up to four with each other, more with the first.",
    };

    private readonly Option<string[]> _people = new("--people")
    {
        HelpName = "NAME,...",
        Description = "The people to study. Default: all.",
    };

    public Option[] All => [_protocol, _also, _pairs, _baseline, _people];

    public StudyOptions Read(ParseResult line) =>
        new()
        {
            Protocol = line.Choice(_protocol, Protocols) ?? StudyProtocol.Within,
            Also = [.. (line.List(_also) ?? []).Select(VariantOf)],
            Pairs = line.GetValue(_pairs),
            Baseline = line.GetValue(_baseline)?.ToLowerInvariant(),
            People = line.List(_people),
        };

    private static StudyVariant VariantOf(string name) =>
        Variants.TryGetValue(name, out StudyVariant variant)
            ? variant
            : throw new ArgumentException($"--also takes {string.Join(" or ", Variants.Keys)}, not '{name}'.");
}
