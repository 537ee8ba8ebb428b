using System.Text.Json.Nodes;

namespace ScaCsp.Benchmarks;

/// <summary>The installed packages beside the Python peers. Best time stands against best, and median against median.</summary>
internal static class PeerReport
{
    private static readonly string[] Ours = ["First call, ms", "Best, ms", "Median, ms"];

    /// <summary>The plain method on simulated trials.</summary>
    public static void PrintPlain(Installation installed, IEnumerable<string> shapes, string? peerScript = null)
    {
        JsonNode? peers = peerScript is null
            ? Programs.Peer("plain.py", [.. shapes])
            : Programs.Peer(Path.GetFullPath(peerScript));
        Table.Header(["Trials × channels, classes", "Step", .. Ours, .. Titles("NumPy"), .. Titles("MNE")]);
        foreach (string shape in shapes)
        {
            var (trials, channels, classes) = Workload.Shapes[shape];
            foreach (var (step, time) in installed.Time("plain", shape))
            {
                Table.Row([
                    step == "fit" ? $"{trials} × {channels}, {classes}" : "",
                    step,
                    .. Cells(time),
                    .. Beside(time, peers?[shape]?["numpy"], step),
                    .. Beside(time, peers?[shape]?["mne"], step),
                ]);
            }
        }
    }

    public static void PrintVariants(Installation installed)
    {
        Table.Header(["Fit", .. Ours]);
        foreach (var (name, time) in installed.Time("variants"))
            Table.Row([name, .. Cells(time)]);
    }

    /// <summary>From files to a cross-validated result, on 180 real trials.</summary>
    public static void PrintJob(Installation installed, string dataFolder)
    {
        string[] files = Runs(dataFolder, subjects: 4);
        JsonNode? peers = Programs.Peer("job.py", files);
        Table.Header(["Step", .. Ours, .. Titles("Peer")]);
        foreach (var (step, time) in installed.Time(["job", .. files]))
            Table.Row([step, .. Cells(time), .. Beside(time, peers, step)]);
    }

    /// <summary>The tool beside a script, each from the start of its process to the end.</summary>
    public static void PrintTool(Installation installed, string dataFolder)
    {
        string[] files = Runs(dataFolder, subjects: 1);
        static double Median(string program, string[] args, int? blasThreads = null) =>
            Timing.Repeat(() => Programs.Output(program, args, blasThreads), seconds: 0, fewest: 3).Percentile(50);

        double? script = Programs.Peer("evaluate.py", files) is null
            ? null
            : new[] { 1, Environment.ProcessorCount }.Min(threads =>
                Median(Programs.Python, [Programs.Script("evaluate.py"), .. files], threads)
            );
        Table.Header("`scacsp evaluate --method`", "ms", "The script, ms", "× faster");
        foreach (string method in (string[])["scacsp", "auto", "adaptive"])
        {
            double tool = Median(installed.Tool, ["evaluate", .. files, "--dataset", "physionet", "--method", method]);
            Table.Row($"`{method}`", Table.Number(tool), script is { } time ? Table.Number(time) : "", Ratio(script / tool));
        }
    }

    // The runs of left against right hand.
    private static string[] Runs(string dataFolder, int subjects) =>
        [
            .. Directory
                .GetFiles(Path.Combine(dataFolder, "physionet"), "*.edf", SearchOption.AllDirectories)
                .Where(path => Path.GetFileNameWithoutExtension(path)[^3..] is "R04" or "R08" or "R12")
                .Order(StringComparer.Ordinal)
                .Take(3 * subjects),
        ];

    private static string[] Titles(string peer) => [$"{peer}, best ms", "× faster, best / median"];

    private static string[] Cells(StepTime time) =>
        [time.First is { } first ? Table.Number(first) : "", Table.Number(time.Best), Table.Number(time.Median)];

    // After its comma, a step's name says what we do and the peer does not.
    private static string[] Beside(StepTime ours, JsonNode? peer, string step)
    {
        string name = step.Split(',')[0];
        return (double?)peer?[name] is { } best
            ? [Table.Number(best), $"{Ratio(best / ours.Best)} / {Ratio((double?)peer[$"{name} median"] / ours.Median)}"]
            : ["", ""];
    }

    private static string Ratio(double? ratio) =>
        ratio switch
        {
            null => "",
            < 1 => $"**{Table.Number(ratio.Value, digits: 2)}**",
            _ => Table.Number(ratio.Value, digits: 2),
        };
}
