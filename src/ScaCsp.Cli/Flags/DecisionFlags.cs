using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary>When a stream gives a decision, and when decisions become a command.</summary>
internal sealed class DecisionFlags
{
    private static readonly StreamingOptions Streaming = new();
    private static readonly CommandOptions Commands = new();

    private readonly Option<string> _step = Flag("--step", "SECONDS", "The time between decisions.", Streaming.Step),
        _maxDistance = Flag("--max-distance", "NUMBER", "No answer for a window further from training.", Streaming.MaxDistance),
        _threshold = Flag("--threshold", "PROBABILITY", "The evidence that a command needs.", OwnOr(Commands.Threshold)),
        _evidenceTime = Flag(
            "--evidence-time",
            "SECONDS",
            "The time over which evidence is gathered.",
            OwnOr(Commands.EvidenceTime)
        ),
        _pause = Flag("--pause", "SECONDS", "The pause after a command.", OwnOr(Commands.Pause)),
        _restClass = Flag("--rest-class", "CLASS", "The class that is no command.", "rest, if the model has it");

    public Option[] All => [_step, _maxDistance, _threshold, _evidenceTime, _pause, _restClass];

    public StreamingOptions ReadStreaming(ParseResult line) =>
        new() { Step = line.Number(_step) ?? Streaming.Step, MaxDistance = line.Number(_maxDistance) ?? Streaming.MaxDistance };

    public CommandOptions ReadCommands(ParseResult line) =>
        new()
        {
            GivenThreshold = line.Number(_threshold),
            GivenEvidenceTime = line.Number(_evidenceTime),
            GivenPause = line.Number(_pause),
            RestClass = line.GetValue(_restClass),
        };

    private static string OwnOr(double usual) => FormattableString.Invariant($"a continuous model's own, or {usual}");

    private static Option<string> Flag(string name, string value, string description, object usual) =>
        new(name) { HelpName = value, Description = FormattableString.Invariant($"{description} Default: {usual}.") };
}
