namespace ScaCsp.Cli;

/// <summary>The tool's commands.</summary>
internal static class CommandList
{
    public static IEnumerable<ToolCommand> Create() =>
        typeof(ToolCommand)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(ToolCommand)))
            .Select(type => (ToolCommand)Activator.CreateInstance(type)!);
}
