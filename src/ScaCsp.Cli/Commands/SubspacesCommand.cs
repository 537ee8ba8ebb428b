using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary><c>scacsp subspaces</c>.</summary>
internal sealed class SubspacesCommand : ToolCommand
{
    private readonly TrialFlags _trials = new(takesTest: true);
    private readonly ReportFlag _report = new("the heat maps");

    public SubspacesCommand()
        : base("subspaces", "Run the paper's study of which scatter subspaces hold the class information.") =>
        Take([_trials.Files], [.. _trials.All, _report.Option, AsJson]);

    public override string[] Examples =>
        [
            "day1.npz --test day2.npz --classes left,right --report subspaces.html",
            "A01T.gdf --test A01E.gdf --labels A01E.mat --dataset bci-iv-2a",
        ];

    public override void Run(ParseResult line, Job job)
    {
        TrialRequest trials = _trials.Read(line);
        _report.Check(line, trials.AllFiles);
        Experiment experiment = trials.Load(job);
        IReadOnlyList<SubspaceStudyCell> cells = experiment.StudySubspaces();
        if (line.GetValue(AsJson))
            PrintJson(job, cells);
        else
            PrintText(job, experiment, cells);
        _report.Write(line, job, () => experiment.SubspacesToHtml(cells));
    }

    private static void PrintJson(Job job, IReadOnlyList<SubspaceStudyCell> cells) =>
        job.PrintJson(
            new
            {
                Cells = cells.Select(cell => new
                {
                    Filters = SubspaceMap.NameOf(cell.Filters),
                    Components = SubspaceMap.NameOf(cell.Components),
                    SemiEmpty = cell.IsSemiEmpty,
                    cell.TrainingAccuracy,
                    cell.TestAccuracy,
                }),
            }
        );

    private static void PrintText(Job job, Experiment experiment, IReadOnlyList<SubspaceStudyCell> cells)
    {
        job.Print([.. experiment.Describe(), SubspaceMap.Axes, "", SubspaceMap.TrainingTitle]);
        job.Print(SubspaceMap.Grid(cells, cell => cell.TrainingAccuracy));
        if (experiment.Test is not null)
        {
            job.Print(["", SubspaceMap.TestTitle]);
            job.Print(SubspaceMap.Grid(cells, cell => cell.TestAccuracy));
        }
        if (cells.Any(cell => cell.IsSemiEmpty))
            job.Print(["", SubspaceMap.SemiEmptyNote]);
    }
}
