namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Rows as <c>adaptive</c> sees them: training rows about their recording's mean, and held rows about a running centre.
/// </summary>
internal static class AdaptiveTangents
{
    /// <inheritdoc cref="AutoTrials.Map"/>
    public static (TangentSpaces Spaces, Matrix?[] Tangents, Adaptation Adaptation) Of(
        AutoTrials trials,
        int[] training,
        int[] held,
        int[] labels
    )
    {
        bool isBatch = trials.Alignment == AlignmentMode.Batch;
        var (spaces, tangents) = isBatch ? trials.Map(training, held) : trials.MapUnaligned(training, held: []);
        if (isBatch)
            tangents = [.. tangents.Select(trial => trial?.Clone())];
        bool followsDrift = !isBatch && CentreRecordings(trials, tangents, labels);
        var adaptation = Adaptation.Of([.. training.Select(row => tangents[row]!)], followsDrift);
        if (!isBatch)
            Workers.For(
                trials.Recordings.Count,
                () => i => Follow(trials, trials.Recordings[i], spaces, adaptation, held, tangents)
            );
        foreach (Matrix trial in tangents.OfType<Matrix>())
            adaptation.Damp(trial);
        return (spaces, tangents, adaptation);
    }

    // True if most trials lie in recordings that can be centred without erasing a class.
    private static bool CentreRecordings(AutoTrials trials, Matrix?[] tangents, int[] labels)
    {
        int[][] recordings = [.. trials.Recordings.Select(rows => rows.Where(row => tangents[row] is not null).ToArray())];
        int[][] mixed =
        [
            .. recordings.Where(rows =>
                rows.Length >= Aligner.FewestBatchTrials
                && (labels.Length == 0 || rows.Any(row => labels[row] != labels[rows[0]]))
            ),
        ];
        foreach (int[] rows in recordings)
        {
            var gain = new GainFollower(CentrePace.OfTrials().Patience);
            Array.ForEach(rows, row => gain.Correct(tangents[row]!));
        }
        if (2 * mixed.Sum(rows => rows.Length) <= recordings.Sum(rows => rows.Length))
            return false;
        foreach (int[] rows in mixed)
            TangentSpaces.Recentre([.. rows.Select(row => tangents[row]!)]);
        return true;
    }

    private static void Follow(
        AutoTrials trials,
        int[] recording,
        TangentSpaces spaces,
        Adaptation adaptation,
        int[] held,
        Matrix?[] tangents
    )
    {
        var wanted = recording.Intersect(held).ToHashSet();
        if (wanted.Count == 0)
            return;
        var centre = new AdaptiveCentre(adaptation, spaces.OfViews[0].Centre.Length, CentrePace.OfTrials());
        foreach (int row in recording.TakeWhile(_ => wanted.Count > 0))
        {
            Matrix? trial = trials.Mapped(row, spaces.TryApply);
            if (trial is not null)
                centre.Apply(trial);
            if (wanted.Remove(row))
                tangents[row] = trial;
        }
    }
}
