using System.Collections.Immutable;
using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.Intrinsics.X86;
using System.Text.Json.Nodes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using Perfolizer.Mathematics.OutlierDetection;

namespace ScaCsp.Benchmarks;

/// <summary>Runs the benchmarks, then the peers, and prints the ratios. Best time stands against best time.</summary>
internal static class SpeedReport
{
    public static void Print(string? peerScript)
    {
        Console.Error.WriteLine("Benchmarking; this takes a few minutes.");
        List<BenchmarkReport> reports = [.. Run<PipelineBenchmarks>(iterations: 300), .. Run<VariantBenchmarks>(iterations: 20)];
        if (reports.Count == 0 || reports.Any(report => report.ResultStatistics is null))
            throw new InvalidOperationException("A benchmark failed.");
        JsonNode? peers = RunPeers(peerScript ?? Path.Combine(AppContext.BaseDirectory, "peers.py"));

        Table.Header("Shape", "Step", "Best, ms", "Median, ms", "NumPy, ms", "× faster", "MNE, ms", "× faster");
        foreach (var report in reports)
        {
            string method = report.BenchmarkCase.Descriptor.WorkloadMethod.Name;
            (string shape, string step, string peerStep) = method switch
            {
                nameof(VariantBenchmarks.Search) => ("2a-binary", "Fit, sTRCSP search", "fit"),
                nameof(VariantBenchmarks.Heavy) => ("dense-four", "Fit, CNSR + Sw range", "fit"),
                nameof(PipelineBenchmarks.OneReduced) => (
                    (string)report.BenchmarkCase.Parameters["Shape"],
                    "One, with a reduction",
                    "one"
                ),
                _ => ((string)report.BenchmarkCase.Parameters["Shape"], method, method.ToLowerInvariant()),
            };
            double ours = report.ResultStatistics!.Min / 1e6;
            string[] Beside(string peer) =>
                peers?[shape]?[peer]?[peerStep]?.GetValue<double>() is { } time
                    ? [Table.Number(time), Table.Number(time / ours, digits: 2)]
                    : ["", ""];
            var (trials, channels, classes) = Workload.Shapes[shape];
            Table.Row([
                $"{trials} × {channels} × 500, {classes}",
                step,
                Table.Number(ours),
                Table.Number(report.ResultStatistics.Median / 1e6),
                .. Beside("numpy"),
                .. Beside("mne"),
            ]);
        }

        var dense = new PipelineBenchmarks { Shape = "dense-four" };
        dense.Prepare();
        Console.WriteLine(
            $"\nPredict allocates {Timing.AllocatedWhenWarm(dense.One)} bytes, and "
                + $"{Timing.AllocatedWhenWarm(dense.OneReduced)} with a reduction."
        );
    }

    // Many short iterations, since the peers report their best single call.
    private static ImmutableArray<BenchmarkReport> Run<TBenchmarks>(int iterations)
    {
        var job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithGcForce(false)
            .WithUnrollFactor(1)
            .WithMinInvokeCount(1)
            .WithIterationTime(TimeInterval.FromMilliseconds(10))
            .WithOutlierMode(OutlierMode.DontRemove)
            .WithWarmupCount(iterations)
            .WithIterationCount(iterations);
        var config = ManualConfig
            .CreateEmpty()
            .AddJob(job)
            .AddLogger(NullLogger.Instance)
            .WithOption(ConfigOptions.DisableLogFile, true);
        return BenchmarkRunner.Run<TBenchmarks>(config).Reports;
    }

    private static JsonNode? RunPeers(string script)
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("PYTHON") ?? "python3", [script])
        {
            RedirectStandardOutput = true,
        };
        // OpenBLAS falls back to SSE3 on a processor that is newer than it is, which would flatter us.
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        if (Avx2.IsSupported)
            start.Environment["OPENBLAS_CORETYPE"] = Avx512BW.IsSupported ? "SkylakeX" : "Haswell";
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
