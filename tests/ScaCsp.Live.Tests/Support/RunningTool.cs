using System.Collections.Concurrent;
using System.Diagnostics;

// Streams on one loopback would find each other.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace ScaCsp.Live.Tests;

/// <summary>The tool in a process of its own, which is killed at the end.</summary>
internal sealed class RunningTool : IDisposable
{
    private readonly Process _process;

    public RunningTool(params string[] args)
    {
        _process = Outcome.Start(args);
        _process.OutputDataReceived += (_, line) => Keep(Output, line.Data);
        _process.ErrorDataReceived += (_, line) => Keep(Errors, line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public ConcurrentQueue<string> Output { get; } = [];

    public ConcurrentQueue<string> Errors { get; } = [];

    public Outcome SoFar => new(0, string.Join(Environment.NewLine, Output), string.Join(Environment.NewLine, Errors));

    /// <summary>The page's address, once <c>scacsp live</c> has printed it.</summary>
    public string Address
    {
        get
        {
            WaitFor(() => !Output.IsEmpty);
            return Output.First().Split(' ')[1];
        }
    }

    public void WaitFor(Func<bool> condition)
    {
        SpinWait.SpinUntil(() => condition() || _process.HasExited, Lsl.Patience);
        Assert.True(condition(), SoFar.Error);
    }

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private static void Keep(ConcurrentQueue<string> lines, string line)
    {
        if (line is not null)
            lines.Enqueue(line);
    }
}
