namespace ScaCsp.MLNet.Algorithms;

/// <summary>Every row's covariances, and how they are to be aligned. Any number of training sets can be taken from it.</summary>
internal sealed class AutoTrials
{
    private readonly IReadOnlyList<Matrix?> _covariances;
    private readonly int[][] _recordings;
    private readonly Lazy<Matrix?[]> _aligned;

    /// <param name="layout">What the rows held.</param>
    /// <param name="covariances">Each row's, or null if it is unusable.</param>
    /// <param name="alignment">The alignment, if any.</param>
    /// <param name="recordings">The usable rows of each recording, in order.</param>
    public AutoTrials(TrialLayout layout, IReadOnlyList<Matrix?> covariances, AlignmentMode? alignment, int[][] recordings)
    {
        (Layout, _covariances, Alignment, _recordings) = (layout, covariances, alignment, recordings);
        _aligned = new(AlignEachRecording);
    }

    public TrialLayout Layout { get; }

    public AlignmentMode? Alignment { get; }

    public int Count => _covariances.Count;

    /// <summary>Whether a copy of the covariances takes over 128 MB.</summary>
    public bool IsLarge => _covariances.Sum(trial => (long)(trial?.Values.Length ?? 0)) > 1 << 24;

    /// <summary>The usable rows of each recording, in order.</summary>
    public IReadOnlyList<int[]> Recordings => _recordings;

    public int[] UsableRows => [.. _recordings.SelectMany(rows => rows).Order()];

    public int RecordingsAmong(int[] rows) => _recordings.Count(rows.ToHashSet().Overlaps);

    /// <summary>A usable row's covariance in the first view.</summary>
    public double[] CovarianceOf(int row) => _covariances[row]![0].ToArray();

    /// <summary>
    /// The training rows' spaces, and each row's tangent vectors as the model would see them. They are null for a row
    /// that is unusable, and may be for one that is in neither list.
    /// </summary>
    public (TangentSpaces Spaces, Matrix?[] Tangents) Map(int[] training, int[] held)
    {
        if (Alignment == AlignmentMode.Batch)
            return (TangentSpaces.At(_covariances, training, Layout), _aligned.Value);
        if (Alignment is null)
            return MapUnaligned(training, held);
        var (spaces, tangents) = MapUnaligned(training, held: []);
        Workers.For(_recordings.Length, () => i => Follow(_recordings[i], spaces, tangents, held));
        return (spaces, tangents);
    }

    /// <summary>The same about the training rows' mean, whatever the alignment.</summary>
    public (TangentSpaces Spaces, Matrix?[] Tangents) MapUnaligned(int[] training, int[] held)
    {
        var (spaces, own) = TangentSpaces.Around(_covariances, training, Layout);
        var tangents = new Matrix?[Count];
        foreach (var (row, trial) in training.Zip(own))
            tangents[row] = trial;
        Workers.For(held.Length, () => i => tangents[held[i]] = Mapped(held[i], spaces.TryApply));
        return (spaces, tangents);
    }

    /// <summary>A copy of a row's covariances after a map; null if the row or the result is unusable.</summary>
    public Matrix? Mapped(int row, Func<Matrix, bool> tryApply) =>
        _covariances[row]?.Clone() is { } trial && tryApply(trial) ? trial : null;

    // Training rows can be centred on their whole recording. Held rows know only the rows before them.
    private void Follow(int[] recording, TangentSpaces spaces, Matrix?[] tangents, int[] held)
    {
        if (recording.Select(row => tangents[row]).OfType<Matrix>().ToList() is { Count: >= Aligner.FewestBatchTrials } own)
            TangentSpaces.Recentre(own);
        var wanted = recording.Intersect(held).ToHashSet();
        var centre = new RunningCentre(spaces);
        foreach (int row in recording.TakeWhile(_ => wanted.Count > 0))
        {
            Matrix? trial = Mapped(row, centre.TryApply);
            if (wanted.Remove(row))
                tangents[row] = trial;
        }
    }

    private Matrix?[] AlignEachRecording()
    {
        var tangents = new Matrix?[Count];
        foreach (int[] rows in _recordings)
        {
            foreach (var (row, trial) in rows.Zip(TangentSpaces.Around(_covariances, rows, Layout).Tangents))
                tangents[row] = trial;
        }
        return tangents;
    }
}
