using System.Text.RegularExpressions;
using MathNet.Numerics.Statistics;

namespace ScaCsp.MLNet.IO;

/// <summary>What a person was asked to do: which classes are commands, and how long an effort lasts.</summary>
internal sealed partial class ControlTask
{
    private const double UsualEffort = 4;

    private readonly double? _givenEffort;

    public ControlTask(TrialSet trials, ControlOptions options, Journal journal)
    {
        string[] classes = [.. trials.Trials.ClassSizes().Select(size => size.Key)];
        if (options.RestClass is { } given && !classes.Contains(given))
            throw Errors.Argument(
                $"The rest class{Setting.Hint(nameof(options.RestClass))} {Wording.Quote(given)} is not one of "
                    + $"{Wording.List(classes)}."
            );
        string[] idle = options.RestClass is { } rest ? [rest] : [.. classes.Where(IsRest)];
        Commands = [.. classes.Except(idle)];
        if (Commands.Length == 0)
            throw Errors.Argument($"Every cue asks for rest, so there is no command to learn. {EventSelection.HowToChoose}");
        Classes = [.. Commands, idle.FirstOrDefault("rest")];

        RunCue[] cues = [.. trials.Files.SelectMany(file => file.Cues).Where(cue => Commands.Contains(cue.Class))];
        double[] efforts = [.. cues.Select(cue => cue.Effort).OfType<double>()];
        (_givenEffort, Effort) = (
            options.TrialLength,
            options.TrialLength ?? (efforts.Length > 0 ? efforts.Median() : UsualEffort)
        );
        if (options.TrialLength is null && efforts.Length == 0)
        {
            Notice assumed =
                $"The files do not say how long an effort lasts, so it is taken as {Effort} s. Give another "
                    + $"length{Setting.With(nameof(options.TrialLength))}.";
            journal.Report(ControlFindings.EffortAssumed.Create(assumed));
        }
    }

    public string[] Commands { get; }

    /// <summary>The commands, and last the class of idle time.</summary>
    public string[] Classes { get; }

    /// <summary>Seconds that a usual effort lasts.</summary>
    public double Effort { get; }

    public static bool IsRest(string name) => RestName().IsMatch(name);

    /// <summary>The cues that ask for a command, each lasting as long as its effort.</summary>
    public RecordingEvent[] EffortsOf(IEnumerable<RunCue> cues) =>
        [
            .. cues.Where(cue => Commands.Contains(cue.Class))
                .Select(cue => new RecordingEvent(cue.Onset, _givenEffort ?? cue.Effort ?? Effort, cue.Class)),
        ];

    [GeneratedRegex(
        "^(rest(ing)?|idle|relax(ed)?|neutral|baseline|none|nothing)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex RestName();
}
