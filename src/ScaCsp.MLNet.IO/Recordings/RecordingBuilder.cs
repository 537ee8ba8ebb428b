using System.Numerics.Tensors;

namespace ScaCsp.MLNet.IO;

/// <summary>Collects what a reader finds, and makes the checks that every format needs.</summary>
internal sealed class RecordingBuilder(InputFile file)
{
    private readonly List<RecordingEvent> _events = [];
    private readonly List<double> _breaks = [];
    private readonly List<Finding> _findings = [];

    /// <summary>The file's clock. The breaks of its timeline are the recording's.</summary>
    public RecordingClock Clock { get; set; } = new();

    /// <summary>The events so far, in the order in which they were added.</summary>
    public IReadOnlyList<RecordingEvent> Events => _events;

    public void Warn(FindingDescriptor kind, Notice problem) => Report(kind.Create(problem));

    public void Report(Finding finding) => _findings.Add(finding.At([file.Path]));

    /// <summary>Adds an event. One whose onset is outside the recording, or NaN, is counted and dropped at the end.</summary>
    public void AddEvent(RecordingEvent item)
    {
        if (_events.Count == FileLimits.Events)
            throw file.Error($"there are more events than the limit of {FileLimits.Events}. Split the recording.");
        _events.Add(item);
    }

    public void ChangeEvents(Func<RecordingEvent, RecordingEvent> change)
    {
        for (int index = 0; index < _events.Count; index++)
            _events[index] = change(_events[index]);
    }

    public void AddBreak(double seconds) => _breaks.Add(seconds);

    public Recording Build(string format, double rate, ChannelChoice choice, IReadOnlyList<float[]> values)
    {
        RecordingChannel[] channels = choice.ToChannels([.. values]);
        MarkMissingSamples(channels, values);
        return Finish(format, rate, choice, channels);
    }

    /// <summary>For integers that are still in the file. They cannot be missing, so they need not be read for that.</summary>
    public Recording BuildOnDemand(string format, double rate, ChannelChoice choice, IReadOnlyList<Memory<float>> values) =>
        Finish(format, rate, choice, choice.ToChannels(values));

    private Recording Finish(string format, double rate, ChannelChoice choice, RecordingChannel[] channels)
    {
        if (!FileLimits.IsSampleRate(rate))
        {
            throw file.Error(
                Invariant($"the sample rate comes to {rate} Hz, but must be {FileLimits.SampleRateRange}. ") + Wording.ExportAgain
            );
        }
        int samples = channels[0].Values.Length;
        var recording = new Recording
        {
            FilePath = file.Path,
            Format = format,
            SampleRate = rate,
            Channels = channels,
            LeftOut = choice.LeftOut,
            Discontinuities =
            [
                .. _breaks
                    .Select(seconds => Math.Round(seconds * rate))
                    .Concat(Clock.Timeline?.Breaks.Select(sample => (double)sample) ?? [])
                    .Where(sample => sample > 0 && sample < samples)
                    .Select(sample => (int)sample)
                    .Distinct()
                    .Order(),
            ],
            Clock = Clock,
            Findings = [.. _findings],
        };
        return recording.WithEvents(_events);
    }

    private void MarkMissingSamples(RecordingChannel[] channels, IReadOnlyList<float[]> values)
    {
        var affected = new List<string>();
        long total = 0;
        for (int channel = 0; channel < channels.Length; channel++)
        {
            if (float.IsFinite(TensorPrimitives.Sum<float>(values[channel])))
                continue;
            long before = total;
            foreach (ref float value in values[channel].AsSpan())
            {
                if (!float.IsFinite(value))
                    (value, total) = (float.NaN, total + 1);
            }
            // Slower sensors leave most rows of a table empty.
            if (channels[channel].Kind == ChannelKind.Other && channels.Any(other => other.Kind == ChannelKind.Eeg))
                total = before;
            if (total > before)
                affected.Add(channels[channel].Name);
        }
        if (total > 0)
            Warn(ReadFindings.MissingValues, $"{Wording.Count(total, "missing value")} (NaN) in {Wording.List(affected)}.");
    }
}
