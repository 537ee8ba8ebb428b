using System.CommandLine;
using System.CommandLine.Help;
using System.Globalization;

namespace ScaCsp.Cli;

/// <summary>Runs one command line to its exit code.</summary>
internal static class Tool
{
    public const int Failed = 1,
        Cancelled = 130;

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        using var job = new Job(terminal, cancellation);
        try
        {
            // A fit cannot be interrupted, so the work gets a thread that can be left behind.
            Task.Factory.StartNew(() => Execute(args, job), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                .Wait(cancellation);
            job.Succeed();
            return 0;
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            job.Fail("Cancelled.");
            return Cancelled;
        }
        catch (Exception error)
        {
            job.Fail($"error: {ErrorMessage.Of(error, job.Command)}");
            return Failed;
        }
    }

    private static void Execute(string[] args, Job job)
    {
        // Every number that the tool formats is formatted on this thread.
        CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = CultureInfo.InvariantCulture;
        var root = new Command("scacsp", "Decodes EEG with scatter-based common spatial patterns.")
        {
            new HelpOption { Action = new HelpWithExamples() },
            new VersionOption(),
        };
        foreach (ToolCommand each in CommandList.Create())
            root.Add(each);
        // Without response files, a name may start with @.
        ParseResult line = root.Parse(
            args.Length > 0 ? args : ["--help"],
            new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null }
        );
        var command = line.CommandResult.Command as ToolCommand;
        job.Command = command;
        if (line.Errors.Count > 0)
        {
            string problem = line.UnmatchedTokens is [var unknown, ..]
                ? $"'{unknown}' is not expected here."
                : line.Errors[0].Message;
            throw new ArgumentException($"{problem} See scacsp {command?.Name}{(command is null ? "" : " ")}--help.");
        }
        if (line.Action is null && command is not null)
            command.Run(line, job);
        else
            line.Invoke(new InvocationConfiguration { Output = job.Results, EnableDefaultExceptionHandler = false });
    }
}
