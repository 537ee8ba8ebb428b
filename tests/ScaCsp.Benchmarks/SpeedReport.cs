using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json.Nodes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace ScaCsp.Benchmarks;

/// <summary>Runs the benchmarks, then the peers, and prints the ratios. Our median stands against the peer's best time.</summary>
internal static class SpeedReport
{
    public static void Print(string? peerScript)
    {
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(250)).WithWarmupCount(12).WithIterationCount(15);
        var config = ManualConfig.CreateEmpty().AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).WithOption(ConfigOptions.DisableLogFile, true);
        Console.Error.WriteLine("Benchmarking; this takes a few minutes.");
        var reports = BenchmarkRunner.Run([typeof(PipelineBenchmarks), typeof(VariantBenchmarks)], config).SelectMany(summary => summary.Reports).ToList();
        if (reports.Count == 0 || reports.Any(report => report.ResultStatistics is null))
            throw new InvalidOperationException("A benchmark failed.");
        JsonNode? peers = RunPeers(peerScript ?? Path.Combine(AppContext.BaseDirectory, "peers.py"));

        Table.Header("Shape", "Step", "Ours, ms", "Bytes allocated", "NumPy, ms", "× faster", "MNE, ms", "× faster");
        foreach (var report in reports)
        {
            string method = report.BenchmarkCase.Descriptor.WorkloadMethod.Name;
            (string shape, string step, string peerStep) = method switch
            {
                nameof(VariantBenchmarks.Search) => ("2a-binary", "Fit, sTRCSP search", "fit"),
                nameof(VariantBenchmarks.Heavy) => ("dense-four", "Fit, CNSR + Sw range", "fit"),
                nameof(PipelineBenchmarks.OneReduced) => ((string)report.BenchmarkCase.Parameters["Shape"], "One, with a reduction", "one"),
                _ => ((string)report.BenchmarkCase.Parameters["Shape"], method, method.ToLowerInvariant()),
            };
            double ours = report.ResultStatistics!.Median / 1e6;
            string[] Beside(string peer) => peers?[shape]?[peer]?[peerStep]?.GetValue<double>() is { } time
                ? [Table.Number(time), Table.Number(time / ours, digits: 2)]
                : ["", ""];
            var (trials, channels, classes) = Workload.Shapes[shape];
            Table.Row([$"{trials} × {channels} × 500, {classes}", step, Table.Number(ours),
                $"{report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase):N0}", .. Beside("numpy"), .. Beside("mne")]);
        }
    }

    private static JsonNode? RunPeers(string script)
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("PYTHON") ?? "python3", [script]) { RedirectStandardOutput = true };
        // These pin OpenBLAS to a slower kernel, which would flatter us.
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        try
        {
            using Process python = Process.Start(start)!;
            string output = python.StandardOutput.ReadToEnd();
            python.WaitForExit();
            if (python.ExitCode == 0)
                return JsonNode.Parse(output);
        }
        catch (Win32Exception missing)
        {
            Console.Error.WriteLine(missing.Message);
        }
        Console.Error.WriteLine("The peers did not run. Set PYTHON to an interpreter that has NumPy, scikit-learn and MNE.");
        return null;
    }
}
