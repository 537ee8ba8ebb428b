namespace ScaCsp.Cli;

/// <summary>The tool's commands.</summary>
internal static class CommandList
{
    public static IEnumerable<ToolCommand> Create() =>
        [
            new EvaluateCommand(),
            new TrainCommand(),
            new PredictCommand(),
            new InspectCommand(),
            new StudyCommand(),
            new LiveCommand(),
            new StreamCommand(),
            new PlayCommand(),
            new ExportCommand(),
            new SubspacesCommand(),
        ];
}
