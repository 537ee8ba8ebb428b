using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary>A command of the tool.</summary>
internal abstract class ToolCommand(string name, string description) : Command(name, description)
{
    /// <summary>Command lines for the help, each without the tool's and the command's name.</summary>
    public abstract string[] Examples { get; }

    protected Option<bool> AsJson { get; } = new("--json") { Description = "Print JSON." };

    public abstract void Run(ParseResult line, Job job);

    protected void Take(Argument[] arguments, Option[] options)
    {
        Array.ForEach(arguments, Add);
        Array.ForEach(options, Add);
    }
}
