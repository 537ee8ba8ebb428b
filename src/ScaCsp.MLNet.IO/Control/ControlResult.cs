using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>How continuous control did on signal that it was not trained on.</summary>
public sealed class ControlResult
{
    // A rate can be vouched for once the idle time would hold this many false commands.
    private const double CommandsToVouch = 3;

    // Under this share of hits, control is too tiring to use.
    private const double UsableHits = 0.5;

    private readonly int _commands;

    /// <param name="options">What was asked for.</param>
    /// <param name="report">The commands.</param>
    /// <param name="commands">The number of kinds of command.</param>
    /// <param name="journal">Gets this result's findings.</param>
    /// <param name="explain">Gives what else would explain a result that beats chance.</param>
    internal ControlResult(
        ControlOptions options,
        CommandReport report,
        int commands,
        Journal journal,
        Func<IEnumerable<Finding>> explain
    )
    {
        (Method, Report, AskedFalseCommands, _commands) = (options.Method, report, options.FalseCommands, commands);
        bool isSeen = journal.Findings.Any(finding =>
            finding.Descriptor == ModelFindings.SeenInTraining || finding.Descriptor == EvaluationFindings.LoneBlock
        );
        // Random commands fall into an effort, and are of its class, as often as that share of all time.
        double chance = report.TrialSeconds / commands / (report.TrialSeconds + report.RestSeconds);
        PValue =
            isSeen || !(chance is > 0 and < 1)
                ? null
                : Proportion.Tail(report.Hits, report.Hits + report.WrongCommands + report.FalseCommands, chance);
        Finding[] own = [.. Doubts(), .. BeatsChance ? explain() : []];
        Findings = [.. journal.Findings.Where(finding => !IsOfOneResult(finding)), .. own];
        journal.Report(own);
        Verdict = Judge();
    }

    /// <summary>The method's name.</summary>
    public string Method { get; }

    /// <summary>The hits, wrong commands, false commands and delay.</summary>
    public CommandReport Report { get; }

    /// <summary>The share of the efforts that random commands would hit, at the same rate of false commands.</summary>
    public double RandomHits => RandomHitsAt(Report.FalseCommandsPerMinute ?? 0);

    /// <summary>How often as many commands at random times would hit as often. Null if no test was made.</summary>
    public double? PValue { get; }

    /// <summary>Whether a test was made and gave p under 0.05.</summary>
    public bool BeatsChance => PValue < PermutationTest.Significance;

    /// <summary>Whether there is control, what speaks against it, and what to do next.</summary>
    public Verdict Verdict { get; }

    /// <summary>What loading, training and replaying found.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    internal double AskedFalseCommands { get; }

    internal double HitShare => (double)Report.Hits / Math.Max(1, Report.Trials);

    internal bool IsUsable => HitShare >= UsableHits;

    /// <summary>The replayed runs by name; none for what training expects.</summary>
    internal IReadOnlyList<(string Name, DecisionTrace Trace)> Traces { get; init; } = [];

    /// <summary>The verdict and the report.</summary>
    public override string ToString() => $"{Verdict} {Report}";

    internal double RandomHitsAt(double perMinute) =>
        (1 - Math.Exp(-perMinute / 60 * Report.TrialSeconds / Math.Max(1, Report.Trials))) / _commands;

    private static bool IsOfOneResult(Finding finding) =>
        finding.Descriptor == ControlFindings.NoControl || finding.Descriptor == ControlFindings.LittleIdleTime;

    private IEnumerable<Finding> Doubts()
    {
        double minutes = Report.RestSeconds / 60,
            needed = CommandsToVouch / AskedFalseCommands;
        if (minutes < needed)
        {
            yield return ControlFindings
                .LittleIdleTime.Create(
                    $"{minutes:0.0} minutes of idle time are too few to vouch for a rate of false commands of "
                        + $"{AskedFalseCommands:0.##} a minute, "
                        + $"which takes {needed:0.#}. Record {Math.Ceiling(needed - minutes)} more, with pauses of at "
                        + $"least 6 s between efforts."
                )
                .WithEvidence("idleMinutes", minutes);
        }
        if (PValue is not null && !BeatsChance)
            yield return ControlFindings.NoControl.Create(
                $"{Method}: {Report.Hits} hits in {Wording.Count(Report.Trials, "effort")} are no more than random "
                    + $"commands would give."
            );
    }

    private Verdict Judge()
    {
        string score =
            Invariant($"{100 * HitShare:0}% of {Report.Trials} efforts give their command, at ")
            + Invariant($"{Report.FalseCommandsPerMinute:0.0} false commands a minute, ")
            + Invariant($"where random commands would hit {100 * RandomHits:0}%");
        if (BeatsChance)
        {
            return IsUsable
                ? new(
                    VerdictOutcome.Effect,
                    $"There is control: {score}.",
                    "Use it live, with scacsp live or scacsp stream.",
                    Findings
                )
                : new(
                    VerdictOutcome.Effect,
                    $"There is weak control: {score}.",
                    $"Record more runs, use fewer commands, or allow more false "
                        + $"ones{Setting.With(nameof(ControlOptions.FalseCommands))}.",
                    Findings
                );
        }
        return PValue is null || Proportion.Interval(HitShare, Math.Max(1, Report.Trials)).High >= UsableHits
            ? new(
                VerdictOutcome.CannotTell,
                $"This recording cannot tell: {score}.",
                "Record at least 20 efforts of each command, in two or more runs.",
                Findings
            )
            : new(VerdictOutcome.NoEffect, $"There is no control: {score}.", ControlFindings.NoControl.Remedy, Findings);
    }
}

/// <summary>A model of continuous control, and what to expect of it.</summary>
/// <param name="Model">An ordinary ML.NET model, which holds its threshold.</param>
/// <param name="Expected">From replaying runs, or stretches of them, that were left out.</param>
public sealed record ControlTraining(SavedModel Model, ControlResult Expected);
