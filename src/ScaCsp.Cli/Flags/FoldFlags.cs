using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary>How to cross-validate, and how to test the result against chance.</summary>
internal sealed class FoldFlags
{
    private static readonly Dictionary<string, FoldRule> FoldRules = new()
    {
        ["stratified"] = FoldRule.Stratified,
        ["file"] = FoldRule.File,
        ["time"] = FoldRule.Time,
    };

    private readonly Option<string> _folds = new("--folds")
    {
        HelpName = "N",
        Description = "Folds of the cross-validation. Default: 10, or as many as the data allows.",
    };

    private readonly Option<string> _foldBy = new("--fold-by")
    {
        HelpName = "RULE",
        Description = "stratified (default), file or time. The windows of one block always share a fold.",
    };

    private readonly Option<string> _permutations = new("--permutations")
    {
        HelpName = "N",
        Description = "The most shuffles in the test against chance; 0 for no test. Default: 99, unless that would be slow.",
    };

    public Option[] All => [_folds, _foldBy, _permutations];

    public EvaluationOptions Read(ParseResult line, EvaluationOptions methods) =>
        methods with
        {
            Folds = line.Integer(_folds),
            FoldBy = line.Choice(_foldBy, FoldRules),
            Permutations = line.Integer(_permutations),
        };
}
