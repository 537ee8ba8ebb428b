namespace ScaCsp.MLNet.IO;

/// <summary>GDF and OpenViBE mark every step of a trial. Telling a beep from a cue beats chance, but decodes no task.</summary>
internal static class StepCodes
{
    private static readonly KeyValuePair<string, string>[] Cues =
        [.. KnownDatasets.GdfCues, new("774", "down"), new("780", "up")];

    /// <summary>A warning if the classes are two or more of the standard cues and other codes besides.</summary>
    public static Notice? Warning(TrialSet trials)
    {
        string[] classes = [.. trials.Trials.ClassSizes().Select(size => size.Key)],
            others = [.. classes.Except(Cues.Select(cue => cue.Key))];
        var cues = Array.FindAll(Cues, cue => classes.Contains(cue.Key));
        if (cues.Length < 2 || others.Length == 0)
            return null;
        var events = Setting.With(nameof(TrialOptions.Events), string.Join(',', cues.Select(cue => $"{cue.Key}={cue.Value}")));
        return $"The standard cues are {Wording.List(cues.Select(cue => cue.Key))}, but the classes also include "
            + $"{Wording.List(others)}, so the accuracy is not that of the task. Choose only the cues{events}.";
    }
}
