// Prints the tables of docs/speed.md, results.md, live.md and evaluation.md.
using ScaCsp.Benchmarks;

string? data = Environment.GetEnvironmentVariable("SCACSP_DATA");
switch (args)
{
    case ["speed", .. var peerScript] when peerScript.Length <= 1:
        using (var installed = new Installation())
        {
            PeerReport.PrintPlain(installed, Workload.Shapes.Keys, peerScript.FirstOrDefault());
            PeerReport.PrintVariants(installed);
            if (data is null)
            {
                Console.Error.WriteLine("SCACSP_DATA is not set, so the whole job on real recordings is left out.");
            }
            else
            {
                PeerReport.PrintJob(installed, data);
                PeerReport.PrintTool(installed, data);
            }
            MemoryReport.Print(installed);
        }
        KernelReport.Print();
        StreamingReport.Print();
        // In a process of its own, since it reports the peak of memory.
        Console.Write($"\n{Programs.Output("dotnet", [typeof(Table).Assembly.Location, "scaling"])}");
        return 0;
    case ["plain", .. var shapes] when shapes.All(Workload.Shapes.ContainsKey):
        return Installed(installed => PeerReport.PrintPlain(installed, shapes.Length > 0 ? shapes : Workload.Shapes.Keys));
    case ["variants"]:
        return Installed(PeerReport.PrintVariants);
    case ["job"] when data is not null:
        return Installed(installed => PeerReport.PrintJob(installed, data));
    case ["tool"] when data is not null:
        return Installed(installed => PeerReport.PrintTool(installed, data));
    case ["memory"]:
        return Installed(MemoryReport.Print);
    case ["kernels"]:
        KernelReport.Print();
        return 0;
    case ["streaming"]:
        StreamingReport.Print();
        return 0;
    case ["scaling"]:
        ScalingReport.Print();
        return 0;
    case ["accuracy", var dataFolder, .. var parts]:
        new ResultsPage(dataFolder).Rewrite(parts);
        return 0;
    case ["chance"]:
        ChanceReport.Print(sets: 400);
        return 0;
    case ["lsl"]:
        LslReport.Print();
        return 0;
    case ["claims"]:
        ClaimsReport.Print(seeds: 100);
        return 0;
    case ["live", var dataFolder]:
        LiveReport.Print(dataFolder);
        return 0;
    default:
        Console.Error.WriteLine(
            "Usage: speed [PEER_SCRIPT.py] | accuracy DATA_FOLDER [PART...] | live DATA_FOLDER | chance | claims"
        );
        Console.Error.WriteLine("Or a part: plain [SHAPE...] | variants | job | tool | memory | kernels | streaming | scaling");
        Console.Error.WriteLine("job and tool need SCACSP_DATA, a folder with PhysioNet's recordings under physionet.");
        return 2;
}

static int Installed(Action<Installation> print)
{
    using var installed = new Installation();
    print(installed);
    return 0;
}
