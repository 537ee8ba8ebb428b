namespace ScaCsp.MLNet.Algorithms;

/// <summary>A fitted <c>auto</c> model. Its lists have an entry for each view.</summary>
internal sealed record AutoModel
{
    public required TrialLayout Layout { get; init; }

    public required string[] Classes { get; init; }

    public required View[] Views { get; init; }

    /// <summary>For <see cref="Bursts"/>; 0 for no damping.</summary>
    public required int BurstReach { get; init; }

    /// <summary>At the mean of all training trials. Batch alignment scores with each recording's own instead.</summary>
    public required TangentSpaces Spaces { get; init; }

    public required LinearScores Scores { get; init; }

    public required double[] Shares { get; init; }

    /// <summary>The factor that makes the scores' softmax honest.</summary>
    public required double Sharpness { get; init; }

    public required AlignmentMode? Alignment { get; init; }

    /// <summary>Set in a model of <c>adaptive</c>.</summary>
    public Adaptation? Adaptation { get; init; }

    public ViewReader CreateReader() => new(Layout, Views, BurstReach);
}
