using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.Intrinsics.X86;
using System.Text.Json.Nodes;

namespace ScaCsp.Benchmarks;

/// <summary>Runs other programs: the SDK, the installed packages and the Python peers.</summary>
internal static class Programs
{
    public static string Python => Environment.GetEnvironmentVariable("PYTHON") ?? "python3";

    /// <summary>The path of a peer script, unless it is a full path already.</summary>
    public static string Script(string name) => Path.Combine(AppContext.BaseDirectory, "peers", name);

    public static string Output(string program, string[] args, int? blasThreads = null)
    {
        var start = new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true };
        // OpenBLAS falls back to SSE3 on a processor that is newer than it is, which would flatter us.
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        if (Avx2.IsSupported)
            start.Environment["OPENBLAS_CORETYPE"] = Avx512BW.IsSupported ? "SkylakeX" : "Haswell";
        start.Environment["OPENBLAS_NUM_THREADS"] = $"{blasThreads ?? Environment.ProcessorCount}";

        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{program} {args[0]} failed:\n{output}{errors.Result}");
    }

    /// <summary>The most memory that a program held, as last seen while it ran.</summary>
    public static long PeakBytes(string program, string[] args)
    {
        var start = new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true };
        using Process process = Process.Start(start)!;
        _ = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(milliseconds: 20))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException) when (process.HasExited) { }
        }
        return process.ExitCode == 0 ? peak : throw new InvalidOperationException($"{program} failed:\n{errors.Result}");
    }

    /// <summary>What a peer script prints; null, with the reason on standard error, if it cannot run.</summary>
    public static JsonNode? Peer(string script, params string[] args)
    {
        try
        {
            return JsonNode.Parse(Output(Python, [Script(script), .. args]));
        }
        catch (Exception failure) when (failure is Win32Exception or InvalidOperationException)
        {
            Console.Error.WriteLine(failure.Message);
            Console.Error.WriteLine("The peers did not run. Set PYTHON to an interpreter that has SciPy, scikit-learn and MNE.");
            return null;
        }
    }
}
