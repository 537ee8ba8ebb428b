namespace ScaCsp.MLNet.IO;

/// <summary>A public data set whose event codes and channels are known.</summary>
public enum Dataset
{
    /// <summary>No particular data set.</summary>
    None,

    /// <summary>
    /// The PhysioNet EEG Motor Movement/Imagery data. T1 and T2 are left and right, or fists and feet,
    /// by the run in the file's name (S001R04.edf).
    /// </summary>
    PhysioNet,

    /// <summary>
    /// BCI Competition IV 2a: 22 EEG channels under their 10-20 names, and the classes left, right, feet and tongue.
    /// Evaluation files need <see cref="TrialOptions.LabelFiles"/>.
    /// </summary>
    BciIV2a,
}
