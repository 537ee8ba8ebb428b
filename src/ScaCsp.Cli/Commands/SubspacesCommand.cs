using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary><c>scacsp subspaces</c>.</summary>
internal sealed class SubspacesCommand : ToolCommand
{
    private const string SemiEmpty = "-";

    private readonly TrialFlags _trials = new(takesTest: true);

    public SubspacesCommand()
        : base("subspaces", "Run the paper's study of which scatter subspaces hold the class information.") =>
        Take([_trials.Files], [.. _trials.All, AsJson]);

    public override string[] Examples =>
        ["day1.npz --test day2.npz --classes left,right", "A01T.gdf --test A01E.gdf --labels A01E.mat --dataset bci-iv-2a"];

    public override void Run(ParseResult line, Job job)
    {
        Experiment experiment = _trials.Read(line).Load(job);
        IReadOnlyList<SubspaceStudyCell> cells = experiment.StudySubspaces();
        if (line.GetValue(AsJson))
        {
            job.PrintJson(
                new
                {
                    Cells = cells.Select(cell => new
                    {
                        Filters = NameOf(cell.Filters),
                        Components = NameOf(cell.Components),
                        SemiEmpty = cell.IsSemiEmpty,
                        cell.TrainingAccuracy,
                        cell.TestAccuracy,
                    }),
                }
            );
            return;
        }

        job.Print([.. experiment.Describe(), "Rows: the filters' subspace. Columns: the part of each trial that is kept."]);
        job.Print(["", "Training accuracy (resubstitution, which is no estimate of performance)"]);
        job.Print(Grid(cells, cell => cell.TrainingAccuracy));
        if (experiment.Test is not null)
        {
            job.Print(["", "Test accuracy"]);
            job.Print(Grid(cells, cell => cell.TestAccuracy));
        }
        if (cells.Any(cell => cell.IsSemiEmpty))
            job.Print(["", $"{SemiEmpty} is semi-empty: one of the two subspaces holds no symmetric matrix."]);
    }

    private static string NameOf(Subspaces? subspace) => subspace?.ToString().Insert(2, "-").ToLowerInvariant() ?? "all";

    private static TextTable Grid(IReadOnlyList<SubspaceStudyCell> cells, Func<SubspaceStudyCell, double?> accuracyOf) =>
        new(
            ["Filters", .. cells.Select(cell => NameOf(cell.Components)).Distinct()],
            cells
                .GroupBy(cell => cell.Filters, accuracyOf)
                .Select(row =>
                    (string[])
                        [NameOf(row.Key), .. row.Select(accuracy => accuracy is { } share ? PlainText.Percent(share) : SemiEmpty)]
                )
        );
}
