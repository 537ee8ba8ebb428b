namespace ScaCsp.MLNet;

/// <summary>
/// How far a covariance is pulled toward a multiple of the identity: not at all (the default), a share, or
/// <see cref="Automatic"/>.
/// </summary>
public readonly record struct Shrinkage
{
    /// <summary>A fixed share.</summary>
    /// <param name="share">From 0 to 1.</param>
    public Shrinkage(double share) =>
        Share = share is >= 0 and <= 1
            ? share
            : throw new ArgumentOutOfRangeException(
                nameof(share),
                Invariant($"Shrinkage must be a share from 0 to 1, not {share}. Shrinkage.Automatic estimates one from the data.")
            );

    /// <summary>No shrinkage.</summary>
    public static Shrinkage None => default;

    /// <summary>Estimated from the data: by Ledoit-Wolf in a linear discriminant, by OAS for each trial's covariance.</summary>
    public static Shrinkage Automatic => new() { IsAutomatic = true };

    /// <summary>The fixed share; 0 if it is automatic.</summary>
    public double Share { get; }

    /// <summary>Whether the share is estimated from the data.</summary>
    public bool IsAutomatic { get; private init; }

    /// <summary>A fixed share.</summary>
    /// <param name="share">From 0 to 1.</param>
    public static implicit operator Shrinkage(double share) => new(share);
}
