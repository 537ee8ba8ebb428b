using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary>Which methods to run, and their settings.</summary>
internal sealed class MethodFlags(bool takesSeveral)
{
    private static readonly Dictionary<string, FeatureScale> Scales = new()
    {
        ["log"] = FeatureScale.Log,
        ["variance"] = FeatureScale.Variance,
    };

    private readonly Option<string[]> _method = new("--method")
    {
        HelpName = "NAME",
        Description =
            string.Concat(DecodingMethod.All.Select(method => $"{method.Name}: {method.Description}\n"))
            + "Default: scacsp. Those that start with scacsp take any of +sb-null, +sw-range, +sw-null and +st-range."
            + (takesSeveral ? " Repeat it to compare methods; paper runs the paper's table." : ""),
    };

    private readonly Option<string> _scale = new("--scale")
    {
        HelpName = "log|variance",
        Description = "The features' scale. Default: log, and variance with cnsr or bnsr.",
    };

    private readonly Option<bool> _align = new("--align")
    {
        Description = "Recentre each file by the mean of all its trials, unlabelled test trials included.",
    };

    private readonly Option<bool> _alignOnline = new("--align-online")
    {
        Description = "Recentre each trial by earlier trials only.",
    };

    private readonly Option<bool> _causal = new("--causal")
    {
        Description = "Filter forward only, so that the model can run live.",
    };

    private readonly Option<bool> _dropArtifacts = new("--drop-artifacts")
    {
        Description = "Do not train on marked channels and trials. Test trials are never dropped.",
    };

    private readonly Option<string> _prior = new("--prior")
    {
        HelpName = "MODEL.zip",
        Description = "Start auto or adaptive from an aligned model: yesterday's adaptive one, or other people's.",
    };

    private readonly Option<string> _seed = new("--seed")
    {
        HelpName = "N",
        Description = "Seeds the folds, the permutations and the search for penalty weights. Default: 0.",
    };

    public Option[] All => [_method, _scale, _align, _alignOnline, _causal, _dropArtifacts, _prior, _seed];

    /// <summary>The default stays what it was in release 1.0, so whoever did not choose hears of the better method.</summary>
    public string[] Advice(ParseResult line) =>
        line.Has(_method)
            ? []
            : ["", "The default method is scacsp. --method adaptive is usually more accurate, most of all on another day."];

    public bool DropsArtifacts(ParseResult line) => line.GetValue(_dropArtifacts);

    public EvaluationOptions Read(ParseResult line, Job job)
    {
        string[] names = [.. (line.List(_method) ?? ["scacsp"]).Select(name => name.ToLowerInvariant()).Distinct()];
        if (!takesSeveral && names is [MethodOptions.Paper] or { Length: > 1 })
            throw new ArgumentException(
                "A model has one method. Compare several with scacsp evaluate, then name one with --method."
            );
        // Refuses a misspelt name before any file is read.
        foreach (string name in names.Where(name => name != MethodOptions.Paper))
            _ = new DecodingMethod(name);
        return new EvaluationOptions
        {
            Methods = names,
            Scale = line.Choice(_scale, Scales),
            Alignment = (line.GetValue(_align), line.GetValue(_alignOnline)) switch
            {
                (true, true) => throw new ArgumentException("Give --align or --align-online, not both."),
                (true, _) => AlignmentMode.Batch,
                (_, true) => AlignmentMode.Online,
                _ => null,
            },
            Causal = line.GetValue(_causal),
            Prior = line.GetValue(_prior) is { } prior ? job.LoadModel(InputFiles.One(prior)).Pipeline : null,
            Seed = line.Integer(_seed) ?? 0,
        };
    }
}
