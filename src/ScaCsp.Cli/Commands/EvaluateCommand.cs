using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary><c>scacsp evaluate</c>.</summary>
internal sealed class EvaluateCommand : ToolCommand
{
    private readonly TrialFlags _trials = new(takesTest: true);
    private readonly MethodFlags _methods = new(takesSeveral: true);

    private readonly FoldFlags _folds = new();
    private readonly ControlFlags _control = new();
    private readonly ReportFlag _report = new("confusion matrices, scalp maps and spectra");

    public EvaluateCommand()
        : base("evaluate", "Score methods by cross-validation, or on test files.") =>
        Take([_trials.Files], [.. _trials.All, .. _methods.All, .. _folds.All, .. _control.All, _report.Option, AsJson]);

    public override string[] Examples =>
        [
            "run1.edf run2.edf --events T1=left,T2=right --report report.html",
            "S007R04.edf S007R08.edf --test S007R12.edf --dataset physionet --method csp --method recommended",
            "A01T.gdf --test A01E.gdf --labels A01E.mat --dataset bci-iv-2a --method paper",
            "recordings --events 1=rest,2=left,3=right --continuous --false-commands 1",
            "trials.npz --band 8-30 --rate 250 --json",
        ];

    public override void Run(ParseResult line, Job job)
    {
        TrialRequest trials = _trials.Read(line);
        EvaluationOptions options = _folds.Read(line, _methods.Read(line, job));
        ControlOptions[]? control = _control.Read(line, options);
        _report.Check(line, trials.AllFiles);

        Experiment experiment = trials.Load(job, _methods.DropsArtifacts(line));
        if (control is not null)
        {
            ControlResult[] results = [.. control.Select(experiment.EvaluateControl)];
            ControlOutput.Print(job, experiment, results, line.GetValue(AsJson));
            _report.Write(line, job, () => ControlReport.ToHtml(results));
            return;
        }
        Evaluation evaluation = experiment.Evaluate(options);
        if (line.GetValue(AsJson))
        {
            EvaluationOutput.PrintJson(job, evaluation);
        }
        else
        {
            EvaluationOutput.PrintText(job, evaluation);
            job.Print(_methods.Advice(line));
        }
        _report.Write(line, job, evaluation.ToHtml);
    }
}
