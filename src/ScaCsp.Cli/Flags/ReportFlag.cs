using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary><c>--report</c>: a page, written after a command's work.</summary>
internal sealed class ReportFlag(string contents)
{
    public Option<string> Option { get; } =
        new("--report") { HelpName = "FILE.html", Description = $"Also write a page with {contents}." };

    /// <summary>Fails before the work if the page could not be written after it.</summary>
    public void Check(ParseResult line, IEnumerable<string> inputs)
    {
        if (line.GetValue(Option) is { } path)
            OutputFile.Check(Option.Name, path, inputs);
    }

    public void Write(ParseResult line, Job job, Func<string> draw)
    {
        if (line.GetValue(Option) is not { } path)
            return;
        job.Progress("Drawing the report");
        string page = draw();
        job.WriteFile(() => OutputFile.Write(path, page));
        job.Say($"Wrote the report to {path}.");
    }
}
