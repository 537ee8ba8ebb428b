namespace ScaCsp.MLNet;

/// <summary>
/// The range and null spaces of the between-class (Sb), within-class (Sw) and total (St) scatter of the covariances.
/// </summary>
[Flags]
public enum Subspaces
{
    /// <summary>No subspace.</summary>
    None = 0,

    /// <summary>Where the class means differ. scaCSP's own filters come from here.</summary>
    SbRange = 1,

    /// <summary>Where the class means agree.</summary>
    SbNull = 2,

    /// <summary>Where trials of one class differ.</summary>
    SwRange = 4,

    /// <summary>Where trials of one class agree. Empty unless trials are few for the channels.</summary>
    SwNull = 8,

    /// <summary>Where trials differ.</summary>
    StRange = 16,

    /// <summary>Where all training trials agree. For the subspace study only.</summary>
    StNull = 32,
}

/// <summary>The names that subspaces have in method names and feature slots.</summary>
internal static class SubspaceNames
{
    public static IReadOnlyList<Subspaces> All { get; } = Enum.GetValues<Subspaces>()[1..];

    public static IReadOnlyList<Subspaces> Extra { get; } =
    [Subspaces.SbNull, Subspaces.SwRange, Subspaces.SwNull, Subspaces.StRange];

    public static string Of(Subspaces subspace) => subspace.ToString().Insert(2, "-").ToLowerInvariant();
}
