namespace ScaCsp.MLNet.IO;

/// <summary>One trial of a <see cref="TrialSet"/>.</summary>
public sealed class Trial
{
    internal Trial(float[] data, TrialSource source, Cue cue, double? onset)
    {
        (Data, Source, Group) = (data, source, $"{source.Path}#{cue.Index + 1}");
        (Label, Event, Onset, Effort) = (cue.Label, cue.Event, onset, cue.Effort);
    }

    /// <summary>
    /// The values, channel after channel, in the shape that <see cref="TrialSet.Layout"/> gives.
    /// Only trials that came already cut can hold values that are not finite.
    /// </summary>
    public ReadOnlyMemory<float> Values => Data;

    /// <summary>The class; null if it is not known.</summary>
    public string? Label { get; internal set; }

    /// <summary>The label of the event that the trial was cut at, as the file has it; empty if it has none.</summary>
    public string Event { get; }

    /// <summary>The path of the trial's file, as it was given.</summary>
    public string Recording => Source.Path;

    /// <summary>Seconds from the recording's start to the time that the window is measured from; null in an archive.</summary>
    public double? Onset { get; }

    /// <summary>Seconds from the cue to the end of the effort, by the event's duration or its end marker; else null.</summary>
    public double? Effort { get; }

    /// <summary>
    /// Shared by trials that are not independent: the windows of one labelled block, the trials of a file that has one class,
    /// a long run of one class, windows that overlap, and copies. Otherwise unique to the trial. Keep a group in one fold.
    /// </summary>
    public string Group { get; internal set; }

    internal float[] Data { get; private set; }

    internal TrialSource Source { get; }

    /// <summary>The place of the trial's event in its recording, or of the trial in its archive, from 0.</summary>
    internal int Index => Source.Order;

    /// <summary>Equal for trials that share samples. They stay in one fold even when their group cannot.</summary>
    internal int Cluster { get; set; }

    /// <summary>Whether an earlier file has the same trial, under the same class.</summary>
    internal bool IsRepeat { get; set; }

    /// <summary>The same trial, cut in another way.</summary>
    internal Trial WithValues(float[] data)
    {
        var copy = (Trial)MemberwiseClone();
        copy.Data = data;
        return copy;
    }

    /// <summary>The same window with shorter margins.</summary>
    internal Trial Cropped(TrialLayout from, TrialLayout to)
    {
        float[] values = new float[to.ValueCount];
        for (int channel = 0; channel < to.Channels; channel++)
            Data.AsSpan(channel * from.Samples + from.MarginBefore - to.MarginBefore, to.Samples)
                .CopyTo(values.AsSpan(channel * to.Samples));
        return WithValues(values);
    }

    /// <summary>One channel's row without its margins.</summary>
    internal ReadOnlyMemory<float> Window(TrialLayout layout, int channel) =>
        Data.AsMemory(channel * layout.RowLength, layout.RowLength)[layout.MarginBefore..^layout.MarginAfter];
}
