namespace ScaCsp.MLNet.IO;

/// <summary>Puts continuous control before the checks for muscle and eyes, which take trials.</summary>
internal static class EffortsAndIdling
{
    // The balanced accuracy that an explanation has to come near, as a share of the way from a guess to perfect.
    private const double UsualSkill = 0.6;

    /// <summary>
    /// Each effort against the signal just before its cue, which its margin holds. Null if that is under a second.
    /// </summary>
    public static Claim? Of(TrialSet set, ControlTask task)
    {
        TrialLayout layout = set.Layout;
        double rate = layout.SampleRate!.Value;
        int length = Math.Min(layout.WindowSamples, layout.MarginBefore - (int)Math.Max(0, layout.WindowStart!.Value * rate));
        if (length < rate)
            return null;
        Trial Cut(Trial trial, int start, string label)
        {
            Trial part = trial.WithValues([
                .. Enumerable
                    .Range(0, layout.Channels)
                    .SelectMany(channel => trial.Data.Skip(channel * layout.Samples + start).Take(length)),
            ]);
            part.Label = label;
            return part;
        }
        Trial[] efforts = [.. set.Trials.Where(trial => task.Commands.Contains(trial.Label))];
        Trial[] parts =
        [
            .. efforts.SelectMany(trial =>
                (Trial[])
                    [
                        Cut(trial, 0, task.Classes[^1]),
                        Cut(trial, layout.MarginBefore + layout.WindowSamples - length, trial.Label!),
                    ]
            ),
        ];
        double chance = 1.0 / task.Classes.Length;
        return efforts.Length == 0
            ? null
            : new(layout with { Samples = length, MarginBefore = 0, MarginAfter = 0 }, parts, chance + UsualSkill * (1 - chance));
    }
}
