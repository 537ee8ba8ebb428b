namespace ScaCsp.MLNet;

/// <summary>The weight of a penalty: a number (0 by default), or <see cref="Search"/>.</summary>
public readonly record struct PenaltyWeight
{
    /// <summary>A given weight.</summary>
    /// <param name="value">Zero or more. Useful weights lie between 1e-6 and 1.</param>
    public PenaltyWeight(double value) =>
        Value =
            value >= 0 && double.IsFinite(value)
                ? value
                : throw new ArgumentOutOfRangeException(
                    nameof(value),
                    Invariant($"A penalty weight must be a finite number of 0 or more, not {value}. ")
                        + "PenaltyWeight.Search chooses one from the data."
                );

    /// <summary>
    /// Chosen inside <c>Fit</c> from 0, 1e-6, 1e-5, …, 1 by stratified 10-fold LDA accuracy. Ties go to the smaller.
    /// </summary>
    public static PenaltyWeight Search => new() { IsSearched = true };

    /// <summary>The given weight; 0 if it is searched.</summary>
    public double Value { get; }

    /// <summary>Whether the weight is left to the search.</summary>
    public bool IsSearched { get; private init; }

    /// <summary>A given weight.</summary>
    /// <param name="value">Zero or more.</param>
    public static implicit operator PenaltyWeight(double value) => new(value);
}
