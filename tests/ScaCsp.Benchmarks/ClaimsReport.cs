using ScaCsp.MLNet.IO;
using ScaCsp.Testing;

namespace ScaCsp.Benchmarks;

/// <summary>
/// How often an evaluation of each kind of simulated folder beats chance, and how often it blames muscle or eyes.
/// </summary>
internal static class ClaimsReport
{
    public static void Print(int seeds)
    {
        Table.Header($"Kind, {seeds} seeds", "Beats chance", "`muscle`", "`eyes`");
        foreach (string kind in (string[])[.. SimulatedClaims.Flawed, .. SimulatedClaims.True, "jaw", "gaze"])
        {
            MethodResult[] results = [.. ParallelEnumerable.Range(0, seeds).Select(seed => Evaluate(kind, seed))];
            string Share(Func<MethodResult, bool> holds) =>
                FormattableString.Invariant($"{100.0 * results.Count(holds) / seeds:0}%");
            string Raising(string code) => Share(result => result.Findings.Any(finding => finding.Code == code));
            Table.Row(kind, Share(result => result.Metrics.BeatsChance), Raising("muscle"), Raising("eyes"));
        }
    }

    private static MethodResult Evaluate(string kind, int seed)
    {
        using var folder = new TempFolder();
        bool hasClassFolders = new SimulatedClaims(folder.Root, seed).Write(kind);
        var options = new ExperimentOptions { Trials = new() { ClassFrom = hasClassFolders ? ClassSource.Folder : null } };
        return Experiment.Load(new MLContext(seed), [folder.Root], null, options).Evaluate().Results[0];
    }
}
