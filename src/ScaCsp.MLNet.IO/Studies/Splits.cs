namespace ScaCsp.MLNet.IO;

/// <summary>Divides one person's trials as a protocol says.</summary>
internal static class Splits
{
    /// <summary>The test trials are null for cross-validation.</summary>
    public static (TrialSet Training, TrialSet? Test) Of(Person person, TrialSet trials, StudyProtocol protocol)
    {
        if (protocol == StudyProtocol.Within)
            return (trials, null);
        StudyFile[] used = [.. person.Files.IntersectBy(trials.Trials.Select(trial => trial.Recording), file => file.Path)];
        StudyFile[] tested = protocol == StudyProtocol.Days ? LastDay(person, used) : ByPlace(person, used, protocol);
        HashSet<string> paths = [.. tested.Select(file => file.Path)];
        return (trials.Where(trial => !paths.Contains(trial.Recording)), trials.Where(trial => paths.Contains(trial.Recording)));
    }

    /// <summary>The sets of classes to decode: all together, or each pair.</summary>
    public static string[][] Problems(IReadOnlyList<string> classes, bool pairs) =>
        pairs && classes.Count > 2
            ? [.. classes.SelectMany((first, index) => classes.Skip(index + 1).Select(second => new[] { first, second }))]
            :
            [
                [.. classes],
            ];

    public static TrialSet Only(this TrialSet trials, string[] classes) => trials.Where(trial => classes.Contains(trial.Label));

    private static StudyFile[] LastDay(Person person, StudyFile[] files)
    {
        string?[] days = [.. files.Select(file => file.Day).Distinct()];
        if (days.Length < 2 || days.Contains(null))
        {
            string problem = Array.Find(files, file => file.Day is null) is { } undated
                ? $"{undated.Path}: its path names no day"
                : $"All the trials are of one day ({days[0]})";
            throw Errors.Argument(
                $"{problem}. Name files or folders as in day1, ses-02 or 2026-03-14. "
                    + $"To leave each run out instead, cross-validate by file{Setting.Hint("FoldBy", "file")}."
            );
        }
        person.Split = $"trained on {PlainText.List(days[..^1]!)}, scored on {days[^1]}";
        return [.. files.Where(file => file.Day == days[^1])];
    }

    private static StudyFile[] ByPlace(Person person, StudyFile[] files, StudyProtocol protocol)
    {
        if (files.Length < 2)
            throw new ArgumentException($"{files[0].Path}: it is the only file with trials, so none is left to score.");
        int trained = protocol == StudyProtocol.FirstRun ? 1 : (files.Length + 1) / 2;
        string which =
            $"{(protocol == StudyProtocol.LastHalf ? "last" : "first")} {(trained == 1 ? "file" : $"{trained} files")}";
        person.Split = $"trained on the {which}, scored on {Wording.Count(files.Length - trained, "other")}";
        return protocol == StudyProtocol.LastHalf ? files[..^trained] : files[trained..];
    }
}
