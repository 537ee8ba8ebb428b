namespace ScaCsp.MLNet.IO;

/// <summary>Who a <see cref="SimulatedSource"/> is, and what they are asked.</summary>
public sealed record SimulatorOptions
{
    /// <summary>Chooses the person: the frequencies and places of their rhythms.</summary>
    public int Person { get; init; }

    /// <summary>Chooses the sitting: the noise, the electrodes' offsets, and a slight shift of the cap.</summary>
    public int Seed { get; init; }

    /// <summary>
    /// The share of its amplitude that a rhythm loses in a usual effort. With 0 nothing can be decoded; the default is a very
    /// good user.
    /// </summary>
    public double Skill { get; init; } = 0.6;

    /// <summary>Samples per second, from 100 to 10,000.</summary>
    public double SampleRate { get; init; } = 250;

    /// <summary>Cues that the person follows, each for its duration. They are given as markers.</summary>
    public IReadOnlyList<RecordingEvent> Cues { get; init; } = [];
}
