using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ScaCsp.MLNet.IO;

/// <summary>Cuts the windows of one recording, with their margins.</summary>
internal sealed class TrialCutter(Recording recording, ChosenSignals signals, TrialLayout layout, CancellationToken cancellation)
{
    public SkippedTrials Skipped { get; } = new(recording, layout);

    /// <summary>How many samples a window may run past the end. They are filled as a margin is.</summary>
    public int Slack { get; init; }

    public static ArgumentException TooMany(string path) =>
        new(
            $"{path}: the trials would pass the limit of {FileLimits.Events} "
                + $"trials or {FileLimits.Values} values. Choose fewer events, channels or files, or a shorter window or margin."
        );

    /// <summary>Refuses, before cutting any, to make more than <paramref name="room"/> trials.</summary>
    public List<Trial> Cut(IEnumerable<Cue> cues, long room)
    {
        List<Window> windows = [.. cues.SelectMany(Windows).Take((int)room + 1)];
        if (windows.Count > room)
            throw TooMany(recording.FilePath);
        float[][] values = [.. windows.Select(_ => GC.AllocateUninitializedArray<float>(layout.Channels * layout.Samples))];
        bool isFinite = true;
        for (int channel = 0; channel < layout.Channels && windows.Count > 0; channel++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<float> signal = signals.Read(channel).Span;
            Copy(signal, channel, windows, values);
            isFinite &= HasFiniteSum(signal);
        }
        var trials = new List<Trial>();
        foreach (var (window, trial) in windows.Zip(values))
        {
            cancellation.ThrowIfCancellationRequested();
            if (FillMargins(trial, window.From - First(window), window.To - First(window), isFinite))
                trials.Add(new Trial(trial, recording.FilePath, window.Cue, window.Onset));
            else
                Skipped.Add(SkipCause.Missing);
        }
        return trials;
    }

    // Not TensorPrimitives.Sum, which runs unoptimised in a program's first seconds.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasFiniteSum(ReadOnlySpan<float> signal)
    {
        Vector<float> sums = default;
        foreach (Vector<float> vector in MemoryMarshal.Cast<float, Vector<float>>(signal))
            sums += vector;
        float sum = Vector.Sum(sums);
        foreach (float value in signal[^(signal.Length % Vector<float>.Count)..])
            sum += value;
        return float.IsFinite(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copy(ReadOnlySpan<float> signal, int channel, List<Window> windows, float[][] trials)
    {
        for (int index = 0; index < trials.Length; index++)
        {
            Window window = windows[index];
            signal[window.From..window.To].CopyTo(Row(trials[index], channel)[(window.From - First(window))..]);
        }
    }

    private int First(Window window) => window.Start - layout.MarginBefore;

    private Span<float> Row(float[] trial, int channel) => trial.AsSpan(channel * layout.Samples, layout.Samples);

    private IEnumerable<Window> Windows(Cue cue)
    {
        RecordingEvent source = recording.Events[cue.Index];
        double rate = signals.Rate,
            onset = Math.Round(source.Onset * rate),
            length = layout.WindowSamples;
        double offset = Math.Round(layout.WindowStart!.Value * layout.SampleRate!.Value);
        bool isBlock = source.Role == EventRole.Block;
        double count = isBlock ? Math.Floor((Math.Round(source.Duration * rate) - offset) / length) : 1;
        if (count < 1)
            Skipped.Add(SkipCause.ShortBlock);
        for (int index = 0; index < Math.Min(count, signals.Samples); index++)
        {
            double start = onset + offset + index * length,
                end = start + length - (isBlock ? 0 : Math.Clamp(start + length - signals.Samples, 0, Slack));
            // A break between a cue and its window puts the window at an unknown time, although it is unbroken itself.
            int stretch = signals.Stretch(isBlock ? start : onset);
            var (first, last) = (signals.Edges[stretch], signals.Edges[stretch + 1]);
            if (start < 0 || end > signals.Samples)
                Skipped.Add(SkipCause.OffTheEnd);
            else if (start < first || end > last)
                Skipped.Add(SkipCause.Gap);
            else
            {
                var (from, to) = (Math.Max(start - layout.MarginBefore, first), Math.Min(end + layout.MarginAfter, last));
                yield return new Window(cue, source.Onset + index * length / rate, (int)start, (int)from, (int)to);
            }
        }
    }

    /// <summary>Reflects the good samples of [from, to) into the rest of the trial; false if the window has NaN.</summary>
    private bool FillMargins(float[] trial, int from, int to, bool isFinite)
    {
        int start = layout.MarginBefore,
            end = Math.Min(start + layout.WindowSamples, to);
        // All channels stop at the same sample, so that the margins mix as the channels do.
        for (int channel = 0; channel < layout.Channels && !isFinite; channel++)
        {
            Span<float> row = Row(trial, channel);
            for (int sample = from; sample < to; sample++)
            {
                if (float.IsFinite(row[sample]))
                    continue;
                if (sample >= start && sample < end)
                    return false;
                (from, to) = sample < start ? (sample + 1, to) : (from, sample);
            }
        }
        for (int channel = 0; channel < layout.Channels; channel++)
            OddReflection.Fill(Row(trial, channel), from, to);
        return true;
    }

    /// <summary>A window's first sample, and the samples that the recording has of it and its margins.</summary>
    private readonly record struct Window(Cue Cue, double Onset, int Start, int From, int To);
}
