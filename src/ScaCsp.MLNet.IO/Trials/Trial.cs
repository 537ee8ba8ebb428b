namespace ScaCsp.MLNet.IO;

/// <summary>One trial of a <see cref="TrialSet"/>.</summary>
public sealed class Trial
{
    internal Trial(float[] data, string recording, int group, Cue cue, double? onset) =>
        (Data, Recording, Group, Label, Event, Onset) = (
            data,
            recording,
            $"{recording}#{group + 1}",
            cue.Label,
            cue.Event,
            onset
        );

    /// <summary>
    /// The values, channel after channel, in the shape that <see cref="TrialSet.Layout"/> gives.
    /// Only an .npz can hold values that are not finite.
    /// </summary>
    public ReadOnlyMemory<float> Values => Data;

    /// <summary>The class; null if it is not known.</summary>
    public string? Label { get; }

    /// <summary>The label of the event that the trial was cut at, as the file has it; empty if it has none.</summary>
    public string Event { get; }

    /// <summary>The path of the trial's file, as it was given.</summary>
    public string Recording { get; }

    /// <summary>Seconds from the recording's start to the time that the window is measured from; null in an .npz.</summary>
    public double? Onset { get; }

    /// <summary>Unique to the trial, except that the windows of one labelled block share it. Keep a group in one fold.</summary>
    public string Group { get; }

    internal float[] Data { get; }
}
