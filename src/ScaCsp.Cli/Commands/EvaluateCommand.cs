using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary><c>scacsp evaluate</c>.</summary>
internal sealed class EvaluateCommand : ToolCommand
{
    private static readonly Dictionary<string, FoldRule> FoldRules = new()
    {
        ["stratified"] = FoldRule.Stratified,
        ["file"] = FoldRule.File,
        ["time"] = FoldRule.Time,
    };

    private readonly TrialFlags _trials = new(takesTest: true);
    private readonly MethodFlags _methods = new(takesSeveral: true);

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

    private readonly Option<string> _report = new("--report")
    {
        HelpName = "FILE.html",
        Description = "Also write a page with confusion matrices and scalp maps.",
    };

    public EvaluateCommand()
        : base("evaluate", "Score methods by cross-validation, or on test files.") =>
        Take([_trials.Files], [.. _trials.All, .. _methods.All, _folds, _foldBy, _report, AsJson]);

    public override string[] Examples =>
        [
            "run1.edf run2.edf --events T1=left,T2=right --report report.html",
            "S007R04.edf S007R08.edf --test S007R12.edf --dataset physionet --method csp --method recommended",
            "A01T.gdf --test A01E.gdf --labels A01E.mat --dataset bci-iv-2a --method paper",
            "trials.npz --band 8-30 --rate 250 --json",
        ];

    public override void Run(ParseResult line, Job job)
    {
        TrialRequest trials = _trials.Read(line);
        EvaluationOptions options = _methods.Read(line) with
        {
            Folds = line.Integer(_folds),
            FoldBy = line.Choice(_foldBy, FoldRules),
        };
        string? report = line.GetValue(_report);
        if (report is not null)
            OutputFile.Check(_report.Name, report, trials.AllFiles);

        Evaluation evaluation = trials.Load(job, _methods.DropsArtifacts(line)).Evaluate(options);
        if (line.GetValue(AsJson))
            EvaluationOutput.PrintJson(job, evaluation);
        else
            EvaluationOutput.PrintText(job, evaluation);
        if (report is null)
            return;

        job.Progress("Drawing the report");
        string page = evaluation.ToHtml();
        job.WriteFile(() => OutputFile.Write(report, page));
        job.Note($"Wrote the report to {report}.");
    }
}
