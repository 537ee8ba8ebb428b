namespace Live;

/// <summary>A source of EEG. A real one needs only the first four members.</summary>
internal interface IAmplifier
{
    string Name { get; }

    IReadOnlyList<string> ChannelNames { get; }

    double SampleRate { get; }

    /// <summary>
    /// The samples that have come since the last call, as channels × samples in µV; null when the signal has ended.
    /// </summary>
    double[,]? Read();

    /// <summary>Whether it knows what its person is asked to do, so that the page has no say in it.</summary>
    bool HasOwnCues => false;

    /// <summary>Told what the person is asked to imagine, or null for rest. Returns what they are in fact asked.</summary>
    string? Ask(string? cue) => cue;
}
