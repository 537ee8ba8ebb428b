namespace ScaCsp.MLNet.IO;

/// <summary>What is wrong with a channel.</summary>
public enum ChannelFault
{
    /// <summary>It holds one value for a fifth of the time or more.</summary>
    Flat,

    /// <summary>It sits at its highest or lowest value, as an amplifier at its limit does, for 2% of the time or more.</summary>
    Railed,

    /// <summary>It has ten times the power at 50 or 60 Hz that it has between 4 and 40 Hz.</summary>
    Mains,

    /// <summary>Between 4 and 40 Hz, it has four times the amplitude of the median channel.</summary>
    Noisy,
}

/// <summary>A channel that is unlikely to hold usable EEG.</summary>
/// <param name="Channel">Its name, or its number from 1 if it has none.</param>
/// <param name="Fault">What is wrong.</param>
/// <param name="Description">The same in a few words, with a figure: "flat for 80% of the time".</param>
public sealed record ChannelProblem(string Channel, ChannelFault Fault, string Description);
