namespace ScaCsp.MLNet.IO;

/// <summary>One channel of a <see cref="Recording"/>.</summary>
public sealed class RecordingChannel
{
    internal RecordingChannel(string name, string unit, ChannelKind kind, ReadOnlyMemory<float> values) =>
        (Name, Unit, Kind, Values) = (name, unit, kind, values);

    /// <summary>The name as the file has it. Two channels may share one.</summary>
    public string Name { get; }

    /// <summary>"µV" for every voltage; otherwise the file's own unit, or empty if it gives none.</summary>
    public string Unit { get; }

    /// <summary>What the channel measures, judged by its name, its unit, its values and the channels beside it.</summary>
    public ChannelKind Kind { get; }

    /// <summary>The samples, in <see cref="Unit"/>. A missing sample is NaN.</summary>
    public ReadOnlyMemory<float> Values { get; }

    /// <summary>Its column or signal in the file, counted from 1; 0 if that is not known.</summary>
    internal int Number { get; init; }

    /// <summary>A counter or a clock: leaving it out of the trials needs no warning.</summary>
    internal bool IsRoutine { get; init; }

    internal RecordingChannel AsOther(bool isRoutine) =>
        new(Name, Unit, ChannelKind.Other, Values) { Number = Number, IsRoutine = isRoutine };

    /// <summary>The population standard deviation of the samples that are not missing; 0 if all are.</summary>
    public double StandardDeviation()
    {
        double mean = 0,
            squares = 0;
        int count = 0;
        foreach (float value in Values.Span)
        {
            if (!float.IsFinite(value))
                continue;
            double step = value - mean;
            mean += step / ++count;
            squares += step * (value - mean);
        }
        return count == 0 ? 0 : Math.Sqrt(squares / count);
    }
}
