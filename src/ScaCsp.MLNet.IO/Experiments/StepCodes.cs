namespace ScaCsp.MLNet.IO;

/// <summary>GDF and OpenViBE mark every step of a trial. Telling a beep from a cue beats chance, but decodes no task.</summary>
internal static class StepCodes
{
    private static readonly (string Code, string Class)[] Cues =
    [
        ("769", "left"),
        ("770", "right"),
        ("771", "feet"),
        ("772", "tongue"),
        ("774", "down"),
        ("780", "up"),
    ];

    /// <summary>A warning if the classes are two or more of the standard cues and other codes besides.</summary>
    public static Notice? Warning(TrialSet trials)
    {
        string[] classes = [.. trials.Trials.Select(trial => trial.Label).OfType<string>().Distinct()],
            others = [.. classes.Except(Cues.Select(cue => cue.Code))];
        var cues = Array.FindAll(Cues, cue => classes.Contains(cue.Code));
        if (cues.Length < 2 || others.Length == 0)
            return null;
        var events = Setting.With(nameof(TrialOptions.Events), string.Join(',', cues.Select(cue => $"{cue.Code}={cue.Class}")));
        return $"The standard cues are {Wording.List(cues.Select(cue => cue.Code))}, but the classes also include "
            + $"{Wording.List(others)}, so the accuracy is not that of the task. Choose only the cues{events}.";
    }
}
