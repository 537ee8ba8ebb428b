namespace ScaCsp.MLNet.IO;

/// <summary>What a fold keeps together. The windows of one block always share a fold.</summary>
public enum FoldRule
{
    /// <summary>Random folds that each have their share of every class.</summary>
    Stratified,

    /// <summary>Whole files.</summary>
    File,

    /// <summary>Consecutive trials.</summary>
    Time,
}

/// <summary>The methods to evaluate and, without test trials, the folds.</summary>
public sealed record EvaluationOptions : MethodOptions
{
    /// <summary>At least 2. Unset, it is 10, or as many as the data allows.</summary>
    public int? Folds { get; init; }

    /// <summary>How folds are made. Unset, they are stratified.</summary>
    public FoldRule? FoldBy { get; init; }

    /// <summary>
    /// The most shuffles in the test against chance under cross-validation; 0 for no test. Unset, it is 99, or none where that
    /// would be slow.
    /// </summary>
    public int? Permutations { get; init; }
}
