namespace ScaCsp.MLNet;

/// <summary>Whether a <see cref="Decision"/> has an answer, and if not, why.</summary>
public enum DecisionStatus
{
    /// <summary>There are probabilities.</summary>
    Answered,

    /// <summary>More than a few samples were lost, NaN or infinite, in the window or in the filter's margin before it.</summary>
    Dropout,

    /// <summary>A channel stayed at zero or at its last value, as when the link is lost or an input is off.</summary>
    Flat,

    /// <summary>A channel jumped to a far value and stayed there, or was clipped, as when an electrode comes off.</summary>
    Railed,

    /// <summary>The window is unlike the training signal: an artifact, a noisy electrode, or another unit or montage.</summary>
    Unfamiliar,

    /// <summary>The model has no features or no probabilities for the window, as for a singular covariance.</summary>
    Unscorable,
}
