using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary><c>--continuous</c>, and what goes with it.</summary>
internal sealed class ControlFlags
{
    // Continuous control has a running centre and a replay of its own in their place.
    private static readonly string[] Unused =
    [
        "--align",
        "--scale",
        "--prior",
        "--folds",
        "--permutations",
        "--also",
        "--pairs",
        "--baseline",
    ];

    private readonly Option<bool> _continuous = new("--continuous")
    {
        Description =
            "Learn from whole recordings, each effort against all idle time, and score by replay. The method is then adaptive.",
    };

    private readonly Option<string> _falseCommands = new("--false-commands")
    {
        HelpName = "PER_MINUTE",
        Description = "With --continuous, the most false commands for each minute of idle time. Default: 1.",
    };

    private readonly Option<string> _trialLength = new("--trial-length")
    {
        HelpName = "SECONDS",
        Description = "With --continuous, how long an effort lasts. Default: as the events say, or else 4.",
    };

    private readonly Option<string> _restClass = new("--rest-class")
    {
        HelpName = "CLASS",
        Description = "With --continuous, the class that is no command. Default: rest or idle, if there is one.",
    };

    public Option[] All => [_continuous, _falseCommands, _trialLength, _restClass];

    /// <summary>The options for each method that is asked for; null without <c>--continuous</c>.</summary>
    public ControlOptions[]? Read(ParseResult line, MethodOptions methods)
    {
        if (!line.GetValue(_continuous))
        {
            return Array.Find(All, line.Has) is { } idle && idle != _continuous
                ? throw new ArgumentException($"{idle.Name} has no effect without --continuous.")
                : null;
        }
        if (Array.Find(Unused, line.Has) is { } unused)
            throw new ArgumentException(
                $"{unused} does not go with --continuous, which centres as it runs and leaves whole runs out."
            );
        var options = new ControlOptions { TrialLength = line.Number(_trialLength), RestClass = line.GetValue(_restClass) };
        options = options with { FalseCommands = line.Number(_falseCommands) ?? options.FalseCommands };
        ControlOptions[] all = line.Has("--method")
            ? [.. methods.Methods.Select(name => options with { Method = name })]
            : [options];
        Array.ForEach(all, own => own.Validated());
        return all;
    }
}
