using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>How continuous control is trained and judged.</summary>
public sealed record ControlOptions
{
    /// <summary>One of <c>adaptive</c>, <c>auto</c>, <c>tangent</c> and <c>scacsp</c>. Here the first two are the same.</summary>
    public string Method { get; init; } = "adaptive";

    /// <summary>The most false commands for each minute of idle time. The threshold is set to keep under it.</summary>
    public double FalseCommands { get; init; } = 1;

    /// <summary>
    /// Seconds from a cue to the end of its effort. Unset, the events' durations or end markers say, or else it is 4.
    /// </summary>
    public double? TrialLength { get; init; }

    /// <summary>
    /// The class whose cues ask for no command. Unset, one named <c>rest</c>, <c>idle</c> or the like, if there is one.
    /// </summary>
    public string? RestClass { get; init; }

    /// <exception cref="ArgumentException">An option is out of range, or the method cannot learn continuous control.</exception>
    internal ControlRecipe Validated()
    {
        if (!(FalseCommands > 0 && double.IsFinite(FalseCommands)))
            throw Errors.Argument(
                $"{Setting.Of(nameof(FalseCommands))} must be a positive number for each minute, not {FalseCommands}."
            );
        if (TrialLength is not (null or (> 0 and < double.PositiveInfinity)))
            throw Errors.Argument($"{Setting.Of(nameof(TrialLength))} must be a positive number of seconds, not {TrialLength}.");
        IEnumerable<string> able = MethodList.All.Where(method => method.Control is not null).Select(method => method.Name);
        return new DecodingMethod(Method).Definition.Control
            ?? throw Errors.Argument(
                $"{Method} cannot learn continuous control. Choose one of {Wording.List(able)}{Setting.Hint("Methods")}."
            );
    }
}
