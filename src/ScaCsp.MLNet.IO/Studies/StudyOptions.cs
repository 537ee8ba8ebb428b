namespace ScaCsp.MLNet.IO;

/// <summary>What each person's trials are scored by.</summary>
public enum StudyProtocol
{
    /// <summary>Cross-validation of the person's own trials. <see cref="FoldRule.File"/> leaves each run out.</summary>
    Within,

    /// <summary>The person's last day, by a model of their earlier days.</summary>
    Days,

    /// <summary>The person's later files, by a model of their first: a short calibration.</summary>
    FirstRun,

    /// <summary>All the person's trials, by a model of everyone else.</summary>
    People,

    /// <summary>The later half of the person's files, by a model of the earlier half, which has the odd file.</summary>
    FirstHalf,

    /// <summary>The earlier half of the person's files, by a model of the later half.</summary>
    LastHalf,
}

/// <summary>A second way to run a method, which gets a column of its own.</summary>
public enum StudyVariant
{
    /// <summary>With <see cref="AlignmentMode.Batch"/>, as in <c>tangent:align</c>.</summary>
    Align,

    /// <summary>With <see cref="AlignmentMode.Online"/>, as in <c>tangent:align-online</c>.</summary>
    AlignOnline,

    /// <summary>For <c>auto</c> only, starting from a model of the other people: <c>auto:prior</c>.</summary>
    Prior,
}

/// <summary>What a <see cref="Study"/> compares, and how.</summary>
public sealed record StudyOptions
{
    /// <summary>How trials are cut, filtered and cleaned, and who hears of the progress.</summary>
    public ExperimentOptions Experiment { get; init; } = new();

    /// <summary>The methods and the folds. Permutation tests are made only if their number is set.</summary>
    public EvaluationOptions Evaluation { get; init; } = new();

    /// <summary>What each person's trials are scored by. The default is cross-validation.</summary>
    public StudyProtocol Protocol { get; init; }

    /// <summary>Further ways to run the methods.</summary>
    public IReadOnlyList<StudyVariant> Also { get; init; } = [];

    /// <summary>Whether to decode each pair of classes by itself, and average over the pairs.</summary>
    public bool Pairs { get; init; }

    /// <summary>
    /// The column that each other is compared with. Unset, up to four are all compared with each other, and more with the first.
    /// </summary>
    public string? Baseline { get; init; }

    /// <summary>The people to study. By default, all.</summary>
    public IReadOnlyList<string>? People { get; init; }
}
