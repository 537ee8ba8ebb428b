namespace ScaCsp.MLNet;

/// <summary>How much a <see cref="Finding"/> matters.</summary>
public enum FindingSeverity
{
    /// <summary>Something was chosen or assumed for the caller.</summary>
    Note,

    /// <summary>Something may make the result misleading.</summary>
    Warning,
}
