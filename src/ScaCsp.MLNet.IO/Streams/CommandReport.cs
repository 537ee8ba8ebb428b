using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;

namespace ScaCsp.MLNet.IO;

/// <summary>What a user would have felt of the commands in a labelled recording.</summary>
public sealed class CommandReport
{
    private readonly List<double> _delays = [];

    /// <param name="trials">In order. Each lasts as long as a command counts for it, or until the next.</param>
    /// <param name="commands">In order.</param>
    /// <param name="start">The time of the first decision.</param>
    /// <param name="end">The end of the recording.</param>
    internal CommandReport(IReadOnlyList<RecordingEvent> trials, IReadOnlyList<RecordingEvent> commands, double start, double end)
    {
        (Trials, FalseCommands, RestSeconds) = (trials.Count, commands.Count, Math.Max(0, end - start));
        foreach (var (index, trial) in trials.Index())
        {
            double until = Math.Min(trial.Onset + trial.Duration, index + 1 < trials.Count ? trials[index + 1].Onset : end);
            RecordingEvent[] given = [.. commands.Where(command => command.Onset > trial.Onset && command.Onset <= until)];
            if (given is [var first, ..] && first.Label == trial.Label)
                _delays.Add(first.Onset - trial.Onset);
            Misses += given.Length == 0 ? 1 : 0;
            WrongCommands += given.Count(command => command.Label != trial.Label);
            FalseCommands -= given.Length;
            TrialSeconds += Math.Max(0, until - Math.Max(start, trial.Onset));
        }
        RestSeconds = Math.Round(Math.Max(0, RestSeconds - TrialSeconds), 6);
    }

    private CommandReport(CommandReport[] parts)
    {
        _delays.AddRange(parts.SelectMany(part => part._delays));
        (Trials, Misses) = (parts.Sum(part => part.Trials), parts.Sum(part => part.Misses));
        (WrongCommands, FalseCommands) = (parts.Sum(part => part.WrongCommands), parts.Sum(part => part.FalseCommands));
        (RestSeconds, TrialSeconds) = (Math.Round(parts.Sum(part => part.RestSeconds), 6), parts.Sum(part => part.TrialSeconds));
    }

    /// <summary>The cues that ask for a command.</summary>
    public int Trials { get; }

    /// <summary>The trials whose first command was the right one.</summary>
    public int Hits => _delays.Count;

    /// <summary>The trials without any command.</summary>
    public int Misses { get; }

    /// <summary>The commands during a trial that were of another class, first or not.</summary>
    public int WrongCommands { get; }

    /// <summary>The commands between trials.</summary>
    public int FalseCommands { get; }

    /// <summary>The time between trials, from the first decision on.</summary>
    public double RestSeconds { get; }

    /// <summary>The false commands for each minute between trials; null if there was no such time.</summary>
    public double? FalseCommandsPerMinute => RestSeconds > 0 ? 60 * FalseCommands / RestSeconds : null;

    /// <summary>The median of the seconds from a cue to its hit; null if there was none.</summary>
    public double? TimeToCommand => Hits > 0 ? _delays.Median() : null;

    /// <summary>The time within trials.</summary>
    internal double TrialSeconds { get; }

    /// <summary>
    /// An effort, lasting as long as a command counts for it: it still fills most of the window until half a window after its
    /// end.
    /// </summary>
    internal static RecordingEvent Counted(RecordingEvent effort, double window) =>
        effort with
        {
            Duration = effort.Duration + window / 2,
        };

    internal static CommandReport Sum(IEnumerable<CommandReport> parts) => new([.. parts]);

    /// <summary>The fields of <c>stream --summary</c>.</summary>
    internal JsonObject ToJson() =>
        new()
        {
            ["trials"] = Trials,
            ["hits"] = Hits,
            ["misses"] = Misses,
            ["wrongCommands"] = WrongCommands,
            ["falseCommands"] = FalseCommands,
            ["restSeconds"] = RestSeconds,
            ["falseCommandsPerMinute"] = FalseCommandsPerMinute,
            ["timeToCommand"] = TimeToCommand,
        };

    /// <summary>The report in a sentence or two.</summary>
    public override string ToString() =>
        $"{Wording.Count(Trials, "trial")}: {Wording.Count(Hits, "hit")}, {Wording.Count(WrongCommands, "wrong command")}, "
        + Invariant($"{Misses} without a command. ")
        + (TimeToCommand is { } time ? Invariant($"Time to a hit: {time:0.0} s (median). ") : "")
        + (
            FalseCommandsPerMinute is { } rate
                ? Invariant($"False commands: {rate:0.0} a minute ({FalseCommands} in {RestSeconds:0} s between trials).")
                : "There was no time between trials in which to count false commands."
        );
}
