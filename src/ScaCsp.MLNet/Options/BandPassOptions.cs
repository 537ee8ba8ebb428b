namespace ScaCsp.MLNet;

/// <summary>Settings of <c>Transforms.BandPass</c> and <c>Transforms.FilterBank</c>.</summary>
public sealed record BandPassOptions : InputOptions
{
    /// <summary>The Butterworth order, from 1 to 16. The default is the paper's 5.</summary>
    public int Order { get; init; } = 5;

    /// <summary>
    /// Whether to filter forward only, as live use requires. By default the filter also runs backward, for zero phase.
    /// </summary>
    public bool Causal { get; init; }

    /// <summary>Samples to crop from the start after filtering. Unset, the column's annotation decides, or none.</summary>
    public int? MarginBefore { get; init; }

    /// <summary>Samples to crop from the end after filtering. Unset, the column's annotation decides, or none.</summary>
    public int? MarginAfter { get; init; }
}
