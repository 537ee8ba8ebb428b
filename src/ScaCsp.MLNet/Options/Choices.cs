namespace ScaCsp.MLNet;

/// <summary>Which eigenvectors of a direction become filters.</summary>
public enum FilterSelection
{
    /// <summary>
    /// Half from each end of the spectrum, so that two classes give exactly CSP. An odd one goes to the stronger end.
    /// </summary>
    BothEnds,

    /// <summary>Those with the largest |λ|, as in the paper's Algorithm 1.</summary>
    Magnitude,
}

/// <summary>How a filter's output variance becomes a feature.</summary>
public enum FeatureScale
{
    /// <summary>log(wᵀ C w).</summary>
    Log,

    /// <summary>wᵀ C w.</summary>
    Variance,
}

/// <summary>Which part of each vectorised covariance is removed before the filters are applied.</summary>
public enum NullSpaceReduction
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>The common null space: only the range of the total scatter St is kept.</summary>
    Cnsr,

    /// <summary>The between-class null space: only the range of Sb is kept.</summary>
    Bnsr,
}

/// <summary>Which trials a recording's mean covariance is taken from.</summary>
public enum AlignmentMode
{
    /// <summary>
    /// All of them, later ones included. Scoring needs the whole (unlabelled) recording, so no <c>PredictionEngine</c>.
    /// </summary>
    Batch,

    /// <summary>Only those before the trial, starting from the training mean.</summary>
    Online,
}

/// <summary>A mean of covariance matrices.</summary>
public enum CovarianceMean
{
    /// <summary>
    /// The affine-invariant mean. It resists artifacts. Singular trials are left out; if most are, the mean is arithmetic.
    /// </summary>
    Geometric,

    /// <summary>The entry-by-entry mean.</summary>
    Arithmetic,
}
