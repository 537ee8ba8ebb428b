using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary>One run of a command: what it tells the user, and how it ends.</summary>
internal sealed class Job(Terminal terminal, CancellationToken cancellation) : IDisposable
{
    private readonly StatusLine _status = new(terminal);
    private readonly HashSet<string> _said = [];
    private readonly Lock _writingFile = new();

    public MLContext ML => field ??= new MLContext(seed: 0);

    /// <summary>The command that runs, whose flags messages may advise.</summary>
    public Command? Command { get; set; }

    public CancellationToken Cancellation => cancellation;

    /// <summary>Held back until the command succeeds, so that standard output is whole or empty.</summary>
    public StringWriter Results { get; } = new();

    public void Print(string line = "") => Results.WriteLine(PlainText.Of(line));

    public void Print(IEnumerable<string> lines)
    {
        foreach (string line in lines)
            Print(line);
    }

    public void Print(TextTable table)
    {
        Print();
        table.WriteTo(Results, terminal.OutputWidth);
    }

    public void Note(string message) => SayOnce($"note: {message}");

    public void Warn(params IEnumerable<string> messages)
    {
        foreach (string message in messages)
            SayOnce($"warning: {message}");
    }

    public void Warn(IEnumerable<Notice> notices) => Warn(notices.Select(notice => FlagNames.In(notice, Command)));

    /// <summary>Names the work that comes next.</summary>
    public void Progress(string activity)
    {
        cancellation.ThrowIfCancellationRequested();
        _status.Activity = activity;
    }

    /// <summary>Runs a write that Ctrl+C either prevents or waits for, so that no draft is left behind.</summary>
    public void WriteFile(Action write)
    {
        lock (_writingFile)
        {
            cancellation.ThrowIfCancellationRequested();
            write();
        }
    }

    public void Succeed()
    {
        _status.Close();
        terminal.Output.Write(Results.GetStringBuilder());
    }

    public void Fail(string message)
    {
        lock (_writingFile)
            _status.Close(message);
    }

    public void Dispose() => _status.Dispose();

    private void SayOnce(string message)
    {
        if (_said.Add(message))
            _status.Say(message);
    }
}
