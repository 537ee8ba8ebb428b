using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary>One run of a command: what it tells the user, and how it ends.</summary>
internal sealed partial class Job(Terminal terminal, CancellationToken cancellation) : IWorkLog, IDisposable
{
    private readonly StatusLine _status = new(terminal);
    private readonly Lock _writingFile = new();

    public MLContext ML => field ??= new MLContext(seed: 0);

    /// <summary>The command that runs, whose flags messages may advise.</summary>
    public Command? Command { get; set; }

    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Held back until the command succeeds, so that standard output is whole or empty.</summary>
    public StringWriter Results { get; } = new();

    /// <summary>All that has been found so far.</summary>
    public IReadOnlyList<Finding> Findings => Collector.Findings;

    private FindingCollector Collector => LazyInitializer.EnsureInitialized(ref field, () => new FindingCollector(Show));

    public void Print(string line = "") => Results.WriteLine(PlainText.Of(line));

    public void Print(IEnumerable<string> lines)
    {
        foreach (string line in lines)
            Print(line);
    }

    public void Print(IEnumerable<Notice> lines) => Print(lines.Select(Word));

    public void Print(TextTable table)
    {
        Print();
        table.WriteTo(Results, terminal.OutputWidth);
    }

    public void Report(Finding finding) => Collector.Add(finding);

    public void Report(IEnumerable<Finding> findings) => Collector.Add(findings);

    /// <summary>Tells what the tool did, which is no finding.</summary>
    public void Say(string message) => _status.Say($"note: {message}");

    /// <summary>A notice in terms of this command's flags.</summary>
    public string Word(Notice notice) => FlagNames.In(notice, Command);

    void IWorkLog.Note(Notice notice) => Say(Word(notice));

    void IWorkLog.Warn(Notice notice) => _status.Say($"warning: {Word(notice)}");

    /// <summary>For output that has no room to say that alignment used the test recording.</summary>
    public void NoteBatch(AlignmentMode? mode)
    {
        if (mode == AlignmentMode.Batch)
            Report(MethodFindings.BatchAlignment.Create($"{AlignmentNotes.Describe(mode).Single()}."));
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

    private void Show(Finding finding) =>
        _status.Say($"{FindingJson.NameOf(finding.Severity)}: {Word(finding.Notice)} [{finding.Code}]");
}
