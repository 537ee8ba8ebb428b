using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary>One run of a command: what it tells the user, and how it ends.</summary>
internal sealed partial class Job(Terminal terminal, CancellationToken cancellation) : IWorkLog, IDisposable
{
    private readonly StatusLine _status = new(terminal);
    private readonly HashSet<string> _said = [];
    private readonly Lock _writingFile = new();

    public MLContext ML => field ??= new MLContext(seed: 0);

    /// <summary>The command that runs, whose flags messages may advise.</summary>
    public Command? Command { get; set; }

    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Held back until the command succeeds, so that standard output is whole or empty.</summary>
    public StringWriter Results { get; } = new();

    public void Print(string line = "") => Results.WriteLine(PlainText.Of(line));

    public void Print(IEnumerable<string> lines)
    {
        foreach (string line in lines)
            Print(line);
    }

    public void Print(IEnumerable<Notice> lines) => Print(lines.Select(line => FlagNames.In(line, Command)));

    public void Print(TextTable table)
    {
        Print();
        table.WriteTo(Results, terminal.OutputWidth);
    }

    public void Note(Notice notice) => SayOnce($"note: {FlagNames.In(notice, Command)}");

    public void Warn(Notice notice) => SayOnce($"warning: {FlagNames.In(notice, Command)}");

    public void Warn(IEnumerable<Notice> notices)
    {
        foreach (Notice notice in notices)
            Warn(notice);
    }

    /// <summary>For output that has no room to say that alignment used the test recording.</summary>
    public void NoteBatch(AlignmentMode? mode)
    {
        if (mode == AlignmentMode.Batch)
            Note($"{AlignmentNotes.Describe(mode).Single()}.");
    }

    public SavedModel LoadModel(string path) => SavedModel.Load(ML, path, this, cancellation);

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
        lock (_said)
        {
            if (_said.Add(message))
                _status.Say(message);
        }
    }
}
