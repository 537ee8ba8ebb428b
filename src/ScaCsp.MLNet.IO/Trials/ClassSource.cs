namespace ScaCsp.MLNet.IO;

/// <summary>Where the class of a whole file is written.</summary>
public enum ClassSource
{
    /// <summary>The name of the file's folder is its class, as in left/trial1.csv.</summary>
    Folder,

    /// <summary>
    /// The one of <see cref="TrialOptions.Events"/> or <see cref="TrialOptions.Classes"/> that is a word of the file's name, in
    /// any case, is its class, as in ann_Left_01.csv.
    /// </summary>
    Name,
}
