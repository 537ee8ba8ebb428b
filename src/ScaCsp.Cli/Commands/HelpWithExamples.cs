using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace ScaCsp.Cli;

/// <summary>The stock help, then a command's examples, or the first example of each command.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = new HelpAction().Invoke(parseResult);
        Command shown = parseResult.CommandResult.Command;
        IEnumerable<string> examples = shown is ToolCommand command
            ? command.Examples.Select(example => $"{command.Name} {example}")
            : shown.Subcommands.OfType<ToolCommand>().Select(each => $"{each.Name} {each.Examples[0]}");
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string example in examples)
            output.WriteLine($"  scacsp {example}");
        return exitCode;
    }
}
