using System.CommandLine;
using System.Text.Json.Nodes;

namespace ScaCsp.Cli;

/// <summary><c>scacsp study</c>.</summary>
internal sealed class StudyCommand : ToolCommand
{
    private readonly Argument<string> _folder = new("FOLDER")
    {
        Description = "Everyone's recordings: a subfolder for each person, BIDS, or files that are named after their people.",
    };

    private readonly TrialFlags _trials = new(takesTest: false);
    private readonly MethodFlags _methods = new(takesSeveral: true);
    private readonly FoldFlags _folds = new();
    private readonly StudyFlags _study = new();
    private readonly ControlFlags _control = new();
    private readonly ReportFlag _report = new("the tables and their plots");
    private readonly Option<bool> _csv = new("--csv") { Description = "Print CSV, with a row for each person and method." };

    public StudyCommand()
        : base("study", "Compare methods over many people, with means and paired tests.") =>
        Take(
            [_folder],
            [.. _study.All, .. _trials.All, .. _methods.All, .. _folds.All, .. _control.All, _report.Option, _csv, AsJson]
        );

    public override string[] Examples =>
        [
            "recordings --events T1=left,T2=right --method scacsp --method auto --report study.html",
            "physionet --classes left,right --fold-by file --method csp --method auto --csv",
            "bci-iv-2a --protocol days --method tangent --method auto --also align,prior",
        ];

    public override void Run(ParseResult line, Job job)
    {
        if (line.GetValue(_csv) && line.GetValue(AsJson))
            throw new ArgumentException("Give --csv or --json, not both.");
        string folder = line.GetRequiredValue(_folder);
        StudyOptions options = _study.Read(line) with
        {
            Experiment = _trials.ReadOptions(line) with { DropArtifacts = _methods.DropsArtifacts(line), Log = job },
            Evaluation = _folds.Read(line, _methods.Read(line, job)),
        };
        _report.Check(line, Directory.Exists(folder) ? RecordingFolder.Files(folder) : []);

        if (_control.Read(line, options.Evaluation) is { } control)
        {
            Print(line, job, ControlStudy.Run(job.ML, folder, options, control, job.Cancellation));
            return;
        }
        var study = Study.Run(job.ML, folder, options, job.Cancellation);
        if (line.GetValue(AsJson))
            job.PrintJson(JsonNode.Parse(study.ToJson())!);
        else if (line.GetValue(_csv))
            PrintCsv(job, study);
        else
            PrintText(job, study);
        _report.Write(line, job, study.ToHtml);
    }

    private void Print(ParseResult line, Job job, ControlStudy study)
    {
        if (line.GetValue(AsJson))
        {
            job.PrintJson(JsonNode.Parse(study.ToJson())!);
        }
        else if (line.GetValue(_csv))
        {
            job.Results.Write(study.ToCsv().ReplaceLineEndings());
        }
        else
        {
            job.Print(study.Describe());
            job.Print(study.ScoreTable);
            job.Print(study.MeanTable);
        }
        _report.Write(line, job, study.ToHtml);
    }

    private static void PrintCsv(Job job, Study study)
    {
        foreach (string variant in study.DescribeVariants())
            job.Say($"{variant}.");
        job.Results.Write(study.ToCsv().ReplaceLineEndings());
    }

    private static void PrintText(Job job, Study study)
    {
        job.Print(study.Describe());
        job.Print(study.ScoreTable);
        job.Print(study.MeanTable);
        job.Print();
        job.Print(study.DescribeMeans());
        if (study.Comparisons.Count == 0)
            return;
        job.Print(study.TestTable);
        job.Print();
        job.Print(study.DescribeTests());
    }
}
