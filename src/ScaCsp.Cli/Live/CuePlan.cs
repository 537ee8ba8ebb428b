using System.Text.RegularExpressions;

namespace ScaCsp.Cli;

/// <summary>The commands that a person trains, and the cues of a run.</summary>
internal sealed partial record CuePlan(string[] Commands)
{
    public const double EffortSeconds = 4,
        FirstRest = 10;

    // Long enough for the rhythms to come back, and uneven, so that no one can prepare for the cue.
    private const double ShortestRest = 6,
        LongestRest = 9;

    private static readonly string[] Directions = ["left", "right", "up", "down"];

    public static CuePlan Usual { get; } = new(["left", "right"]);

    public static CuePlan Parse(string text)
    {
        string[] commands =
        [
            .. text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .DistinctBy(EventNames.Loose),
        ];
        return commands.Length is >= 1 and <= 4 && commands.All(Name().IsMatch) && !commands.Any(ControlTask.IsRest)
            ? new(commands)
            : throw new ArgumentException(
                "Give one to four commands with commas between them, such as left, right. A name has letters, digits and "
                    + "spaces, and rest is no command."
            );
    }

    public static double RestSeconds(Random random) => ShortestRest + (LongestRest - ShortestRest) * random.NextDouble();

    public static double Minutes(int cues) => (FirstRest + cues * (EffortSeconds + (ShortestRest + LongestRest) / 2)) / 60;

    /// <summary>
    /// Where a command moves the cursor: as its name says, or else in the next direction that is free. Null for rest.
    /// </summary>
    public string? DirectionOf(string command)
    {
        string? Named(string name) =>
            Array.Find(Directions, direction => name.Contains(direction, StringComparison.OrdinalIgnoreCase));
        string?[] own =
        [
            .. Commands.Select(
                (name, index) => Commands.Take(index).Any(earlier => Named(earlier) == Named(name)) ? null : Named(name)
            ),
        ];
        var free = new Queue<string>(((string[])["up", "down", "left", "right"]).Except(own.OfType<string>()));
        string[] all = [.. own.Select(direction => direction ?? (free.TryDequeue(out string? next) ? next : "up"))];
        return all.ElementAtOrDefault(Array.IndexOf(Commands, command));
    }

    /// <summary>Each command equally often, in a random order with no more than three alike in a row.</summary>
    public string[] Shuffled(int each, Random random)
    {
        const int LongestRun = 3;
        // Shuffled in rounds of up to five each, since a long order would nearly always have a longer run.
        IEnumerable<string> Round(int count)
        {
            string[] cues = [.. Commands.SelectMany(command => Enumerable.Repeat(command, count))];
            do random.Shuffle(cues);
            while (
                Commands.Length > 1
                && Enumerable
                    .Range(0, Math.Max(0, cues.Length - LongestRun))
                    .Any(start => cues.Skip(start).Take(LongestRun + 1).Distinct().Count() == 1)
            );
            return cues;
        }
        return [.. Enumerable.Range(0, each).Chunk(5).SelectMany(round => Round(round.Length))];
    }

    [GeneratedRegex(@"^[\p{L}\p{N}][\p{L}\p{M}\p{N} _-]{0,29}$")]
    private static partial Regex Name();
}
