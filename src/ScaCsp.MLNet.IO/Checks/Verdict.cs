using System.Text.Json;
using System.Text.Json.Nodes;

namespace ScaCsp.MLNet.IO;

/// <summary>What a recording says about the task.</summary>
public enum VerdictOutcome
{
    /// <summary>The recording cannot tell: it is too short, or its design lets something else pass for the task.</summary>
    CannotTell,

    /// <summary>There are enough trials to have shown an effect that is of any use, and they show none.</summary>
    NoEffect,

    /// <summary>
    /// The classes differ by more than chance. See <see cref="Verdict.Against"/> for what else the cause may be.
    /// </summary>
    Effect,
}

/// <summary>A result in a line or two that a newcomer can act on.</summary>
public sealed class Verdict
{
    private static readonly (FindingDescriptor Kind, string Words)[] Doubts =
    [
        (EvaluationFindings.Muscle, "muscle would explain it as well"),
        (EvaluationFindings.Eyes, "the eyes would explain it as well"),
        (ModelFindings.SeenInTraining, "the model was trained on trials that it is scored on"),
        (SignalFindings.Scale, "the signal has another scale than in training"),
        (SignalFindings.Reference, "the signal has another reference than in training"),
        (EvaluationFindings.Order, "the classes came in long runs, so drift can pass for the task"),
        (EvaluationFindings.LoneBlock, "a class lies in a single block"),
        (TrialFindings.Housekeeping, "some classes look like the steps of a trial"),
        (EvaluationFindings.LopsidedFiles, "the files differ in their classes, which flatters the accuracy"),
        (EvaluationFindings.SeveralPeople, "the files seem to be several people's"),
        (SignalFindings.Flat, "a channel is flat"),
        (SignalFindings.Railed, "a channel is railed"),
    ];

    /// <param name="outcome">What the recording says.</param>
    /// <param name="statement">The same in a sentence, with its figures.</param>
    /// <param name="nextStep">What to do if nothing speaks against the result.</param>
    /// <param name="findings">All that was found.</param>
    internal Verdict(VerdictOutcome outcome, Notice statement, Notice nextStep, IEnumerable<Finding> findings)
    {
        findings = [.. findings.Where(finding => finding.Evidence.GetValueOrDefault(SignalFindings.IsFollowed) == 0)];
        // A dead channel may be why nothing was found, but does not make an effect less real.
        bool Bears(FindingDescriptor kind) =>
            outcome != VerdictOutcome.Effect || (kind != SignalFindings.Flat && kind != SignalFindings.Railed);
        var doubts = Doubts
            .Where(doubt => Bears(doubt.Kind) && findings.Any(finding => finding.Descriptor == doubt.Kind))
            .ToArray();
        (Outcome, Against) = (
            outcome,
            [.. doubts.SelectMany(doubt => findings.Where(finding => finding.Descriptor == doubt.Kind))]
        );
        Statement =
            doubts.Length > 0
                ? (Notice)$"{statement} But {string.Join(", and ", doubts.Select(doubt => doubt.Words))}."
                : statement;
        NextStep = doubts.Length > 0 ? doubts[0].Kind.Remedy.Replace("`", "", StringComparison.Ordinal) : nextStep;
    }

    /// <summary>Whether the effect is there, is not, or cannot be told.</summary>
    public VerdictOutcome Outcome { get; }

    /// <summary>The findings that speak against taking the result at face value, the gravest first.</summary>
    public IReadOnlyList<Finding> Against { get; }

    /// <summary>The outcome with its figures, and what speaks against it.</summary>
    public Notice Statement { get; }

    /// <summary>What to do next.</summary>
    public Notice NextStep { get; }

    /// <summary>The statement and the next step.</summary>
    public override string ToString() => $"{Statement} {NextStep}";

    internal IEnumerable<Notice> Lines() => [$"Verdict: {Statement}", $"Next: {NextStep}"];

    internal JsonObject ToJson(Func<Notice, string> word) =>
        new()
        {
            ["outcome"] = JsonNamingPolicy.KebabCaseLower.ConvertName($"{Outcome}"),
            ["statement"] = word(Statement),
            ["against"] = new JsonArray([
                .. Against.Select(finding => finding.Code).Distinct().Select(code => JsonValue.Create(code)),
            ]),
            ["nextStep"] = word(NextStep),
        };
}
