using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>Finds trials that are in the data twice, by their <see cref="Fingerprint"/>.</summary>
internal static class Copies
{
    /// <summary>
    /// Each trial that shares signal with an earlier one, with the first of those. Windows that overlap in a file are no copies.
    /// </summary>
    public static List<(Trial Copy, Trial Original)> Within(IReadOnlyList<Trial> trials, TrialLayout layout)
    {
        FingerprintMark[][] marks = MarksOf(FingerprintOf(trials, layout), trials, layout);
        var (index, copies) = (new FingerprintIndex(marks), new List<(Trial, Trial)>());
        double seconds = layout.WindowSamples / layout.SampleRate ?? 0;
        foreach (var (place, trial) in trials.Index())
        {
            bool Overlaps(Trial other) =>
                other.Source.File == trial.Source.File && Math.Abs(other.Onset - trial.Onset ?? seconds) < seconds;
            if (
                index
                    .Find(marks[place], before: place)
                    .Select(found => trials[found])
                    .FirstOrDefault(other => !Overlaps(other)) is
                { } original
            )
                copies.Add((trial, original));
        }
        return copies;
    }

    /// <summary>The trials of a set that share signal with those of another, which has at least its channels.</summary>
    public static Trial[] Between(TrialSet set, TrialSet originals)
    {
        int[] picks =
            set.Layout.ChannelNames.Count > 0 ? ChannelMatcher.Find(set.Layout.ChannelNames, originals.Layout.ChannelNames) : [];
        bool isMatched = picks.Length > 0 && !picks.Contains(-1);
        Fingerprint fingerprint = FingerprintOf(set.Trials, set.Layout);
        return Known(set, fingerprint, MarksOf(fingerprint, originals.Trials, originals.Layout, isMatched ? picks : null));
    }

    /// <summary>The trials of a set that have some of these marks.</summary>
    public static Trial[] Known(TrialSet set, Fingerprint fingerprint, FingerprintMark[][] known, int[]? picks = null)
    {
        var index = new FingerprintIndex(known);
        FingerprintMark[][] marks = MarksOf(fingerprint, set.Trials, set.Layout, picks);
        return [.. set.Trials.Where((_, place) => index.Find(marks[place]).Length > 0)];
    }

    /// <summary>
    /// Marks the copies that repeat another file's trial under the same class, and gives a finding for each file with copies.
    /// </summary>
    public static Finding[] Mark(List<(Trial Copy, Trial Original)> copies)
    {
        foreach (var (copy, original) in copies)
            copy.IsRepeat = copy.Source.File != original.Source.File && copy.Label == original.Label;
        Finding FindingOf(IGrouping<(string File, bool IsRepeat), (Trial Copy, Trial Original)> own) =>
            EvaluationFindings
                .Copies.At(
                    own.Key.File,
                    (
                        own.Key.IsRepeat && own.First().Original.Recording == own.Key.File
                            ? "the file is given more than once. "
                            : $"it repeats {Wording.Count(own.Count(), "trial")} of {own.First().Original.Recording}. "
                    )
                        + (
                            own.Key.IsRepeat
                                ? "An evaluation or a training leaves the repeats out."
                                : "Copies stay in one fold, but are better removed."
                        )
                )
                .WithEvidence("trials", own.Count());
        return [.. copies.GroupBy(pair => (pair.Copy.Recording, pair.Copy.IsRepeat)).Select(FindingOf)];
    }

    private static Fingerprint FingerprintOf(IReadOnlyList<Trial> trials, TrialLayout layout) =>
        Fingerprint.For(layout, [.. trials.Select(trial => trial.Data)]);

    private static FingerprintMark[][] MarksOf(
        Fingerprint fingerprint,
        IReadOnlyList<Trial> trials,
        TrialLayout layout,
        int[]? picks = null
    )
    {
        var marks = new FingerprintMark[trials.Count][];
        Workers.For(marks.Length, () => place => marks[place] = fingerprint.MarksOf(layout, trials[place].Data, picks));
        return marks;
    }
}
