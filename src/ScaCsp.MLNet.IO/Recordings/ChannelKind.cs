namespace ScaCsp.MLNet.IO;

/// <summary>What a channel measures.</summary>
public enum ChannelKind
{
    /// <summary>Brain activity. Trials are cut from these channels unless others are named.</summary>
    Eeg,

    /// <summary>Eye movement.</summary>
    Eog,

    /// <summary>Heart activity.</summary>
    Ecg,

    /// <summary>Muscle activity.</summary>
    Emg,

    /// <summary>Anything else: respiration, acceleration, an auxiliary input.</summary>
    Other,
}
