using System.Runtime.InteropServices;

namespace ScaCsp.MLNet.IO;

/// <summary>Joins the groups of trials that are not independent, so that no fold is tested on what it was trained on.</summary>
internal sealed class TrialGroups(IReadOnlyList<Trial> trials, TrialLayout layout)
{
    // Each trial points towards the first trial of its group.
    private readonly int[] _links = [.. Enumerable.Range(0, trials.Count)];

    /// <summary>Sets each trial's group, and returns what whoever trains on them should know.</summary>
    /// <param name="mayJoinFiles">Whether files that each hold one class are blocks.</param>
    public List<Finding> Assign(bool mayJoinFiles)
    {
        Finding?[] findings = [JoinCopies(), JoinOverlaps(), null];
        foreach (var (index, trial) in trials.Index())
            trial.Cluster = First(index);
        JoinBy(trial => trial.Group);
        if (mayJoinFiles)
            findings[^1] = JoinFiles();
        foreach (var (index, trial) in trials.Index())
            trial.Group = trials[First(index)].Group;
        return [.. findings.OfType<Finding>()];
    }

    /// <summary>The trials of a set that are copies of trials in another set of the same layout.</summary>
    public static IEnumerable<Trial> Copies(TrialSet set, TrialSet originals)
    {
        var known = new HashSet<Trial>(originals.Trials.Where(Varies), new SameWindow(originals.Layout));
        return set.Trials.Where(known.Contains);
    }

    /// <summary>Flat trials are alike without being copies.</summary>
    private static bool Varies(Trial trial) => trial.Data.AsSpan().ContainsAnyExcept(trial.Data[0]);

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

    private Finding? JoinCopies()
    {
        var originals = new Dictionary<Trial, int>(new SameWindow(layout));
        (int Index, Trial Item)[] copies =
        [
            .. trials
                .Index()
                .Where(entry => Varies(entry.Item))
                .Where(entry => !originals.TryAdd(entry.Item, entry.Index)),
        ];
        foreach (var (index, copy) in copies)
            Join(originals[copy], index);
        // Two events at one time are an overlap, and are told of as that.
        Trial[] apart = [.. copies.Select(copy => copy.Item).Where(copy => !SharesPlace(copy, trials[originals[copy]]))];
        if (apart.Length == 0)
            return null;
        return EvaluationFindings.Copies.At(
            apart[0].Recording,
            $"it repeats a trial of {trials[originals[apart[0]]].Recording} "
                + $"({Wording.Count(apart.Length, "repeat")} in all). Copies stay in one fold, but are better removed."
        );
    }

    private static bool SharesPlace(Trial one, Trial other) =>
        one.Recording == other.Recording && one.Onset is not null && one.Onset == other.Onset;

    private Finding? JoinOverlaps()
    {
        // Rounding may make back-to-back windows share one sample.
        double seconds = (layout.WindowSamples - 1.25) / layout.SampleRate ?? 0;
        var joined = new HashSet<int>();
        foreach (var file in trials.Index().Where(entry => entry.Item.Onset is not null).GroupBy(entry => entry.Item.Recording))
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

    /// <summary>Margins are not compared, since they differ between a recording and an excerpt of it.</summary>
    private sealed class SameWindow(TrialLayout layout) : IEqualityComparer<Trial>
    {
        private const int HashedSamples = 16;

        public bool Equals(Trial? x, Trial? y) =>
            Enumerable
                .Range(0, layout.Channels)
                .All(channel => x!.Window(layout, channel).Span.SequenceEqual(y!.Window(layout, channel).Span));

        public int GetHashCode(Trial obj)
        {
            var hash = new HashCode();
            for (int channel = 0; channel < layout.Channels; channel++)
            {
                ReadOnlySpan<float> row = obj.Window(layout, channel).Span;
                hash.AddBytes(MemoryMarshal.AsBytes(row[..Math.Min(row.Length, HashedSamples)]));
            }
            return hash.ToHashCode();
        }
    }
}
