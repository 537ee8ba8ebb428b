namespace ScaCsp.MLNet.IO;

/// <summary>
/// Settles which trials belong together, so that no fold is tested on what it was trained on: copies, overlapping windows, the
/// windows of one block or one-class file, and long runs of one class. All of it ends up in <see cref="Trial.Group"/>.
/// </summary>
internal sealed class TrialGroups(IReadOnlyList<Trial> trials, TrialLayout layout)
{
    // Each trial points towards the first trial of its group.
    private readonly int[] _links = [.. Enumerable.Range(0, trials.Count)];

    /// <summary>Sets each trial's group, and returns what whoever trains on them should know.</summary>
    /// <param name="copies">Each trial that repeats an earlier one, with that one.</param>
    /// <param name="mayJoinFiles">Whether files that each hold one class are blocks.</param>
    public List<Finding> Assign(IEnumerable<(Trial Copy, Trial Original)> copies, bool mayJoinFiles)
    {
        var places = trials.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        foreach (var (copy, original) in copies)
            Join(places[copy], places[original]);
        List<Finding?> findings = [JoinOverlaps()];
        foreach (var (index, trial) in trials.Index())
            trial.Cluster = First(index);
        JoinBy(trial => trial.Group);
        if (mayJoinFiles)
            findings.Add(JoinFiles());
        NameGroups();
        if (CueOrder.LongRuns(trials, layout) is { } runs)
        {
            foreach (Trial[] run in runs.Members)
                Array.ForEach(run, trial => Join(places[run[0]], places[trial]));
            findings.Add(runs.Finding);
            NameGroups();
        }
        return [.. findings.OfType<Finding>()];
    }

    /// <summary>A number for each trial's group.</summary>
    public static int[] Numbers(IEnumerable<Trial> trials) => NumberedBy(trials, trial => trial.Group);

    public static int[] NumberedBy<TKey>(IEnumerable<Trial> trials, Func<Trial, TKey> keyOf)
        where TKey : notnull
    {
        var numbers = new Dictionary<TKey, int>();
        return [.. trials.Select(keyOf).Select(key => numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key])];
    }

    private void NameGroups()
    {
        foreach (var (index, trial) in trials.Index())
            trial.Group = trials[First(index)].Group;
    }

    private int First(int trial)
    {
        while (_links[trial] != trial)
            trial = _links[trial] = _links[_links[trial]];
        return trial;
    }

    private void Join(int one, int other)
    {
        var (first, second) = (First(one), First(other));
        _links[Math.Max(first, second)] = Math.Min(first, second);
    }

    private void JoinBy(Func<Trial, string> key)
    {
        var firsts = new Dictionary<string, int>();
        foreach (var (index, trial) in trials.Index().Where(entry => !firsts.TryAdd(key(entry.Item), entry.Index)))
            Join(firsts[key(trial)], index);
    }

    private Finding? JoinOverlaps()
    {
        // Rounding may make back-to-back windows share one sample.
        double seconds = (layout.WindowSamples - 1.25) / layout.SampleRate ?? 0;
        var joined = new HashSet<int>();
        foreach (var file in trials.Index().Where(entry => entry.Item.Onset is not null).GroupBy(entry => entry.Item.Source.File))
        {
            var ordered = file.OrderBy(entry => entry.Item.Onset).ToArray();
            foreach (var (earlier, later) in ordered.Zip(ordered.Skip(1)))
            {
                if (later.Item.Onset - earlier.Item.Onset >= seconds)
                    continue;
                Join(earlier.Index, later.Index);
                joined.UnionWith([earlier.Index, later.Index]);
            }
        }
        if (joined.Count == 0)
            return null;
        return EvaluationFindings.Overlap.Create(
            $"The windows of {joined.Count} trials overlap, so they count as "
                + $"{Wording.Count(joined.DistinctBy(First).Count(), "block")}, each kept in one fold. "
                + $"Choose fewer events{Setting.Hint(nameof(TrialOptions.Events))}, "
                + $"or a shorter window{Setting.Hint(nameof(TrialOptions.WindowEnd))}."
        );
    }

    private Finding? JoinFiles()
    {
        (string? Label, string Recording)[] pairs = [.. trials.Select(trial => (trial.Label, trial.Recording)).Distinct()];
        if (pairs.DistinctBy(pair => pair.Recording).Count() < pairs.Length || pairs.DistinctBy(pair => pair.Label).Count() < 2)
            return null;
        JoinBy(trial => trial.Recording);
        string[] lone = [.. pairs.CountBy(pair => pair.Label ?? "").Where(files => files.Value == 1).Select(files => files.Key)];
        if (lone.Length == 0)
            return null;
        return EvaluationFindings.LoneBlock.Create(
            $"There is only one file for {string.Join(" and for ", lone)}, so a classifier can learn the file instead of the "
                + $"task, and no accuracy shows that it beats chance. Record several files for each class, taking turns."
        );
    }
}
