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

    /// <summary>Samples from a cue to its window.</summary>
    private double Offset => TrialWindow.Of(layout).InSamples(layout.SampleRate!.Value).Offset;

    public static ArgumentException TooMany(string path) =>
        new(
            $"{path}: the trials would pass the limit of {FileLimits.Events} "
                + $"trials or {FileLimits.Values} values. Choose fewer events, channels or files, or a shorter window or margin."
        );

    /// <summary>Refuses, before cutting any, to make more than <paramref name="room"/> trials.</summary>
    public List<Trial> Cut(SourceFile file, IEnumerable<Cue> cues, long room)
    {
        List<Window> windows = [.. cues.SelectMany(Windows).Take((int)room + 1)];
        if (windows.Count > room)
            throw TooMany(recording.FilePath);
        float[][] values = Copy(windows, out bool isFinite);
        var trials = new List<Trial>();
        foreach (var (window, trial) in windows.Zip(values))
        {
            cancellation.ThrowIfCancellationRequested();
            var source = new TrialSource(file, window.Cue.Index, IsWholeFile: file.HasOneClass && windows.Count == 1);
            if (FillMargins(trial, window, layout.WindowSamples, isFinite) is not null)
                trials.Add(new Trial(trial, source, window.Cue, window.Onset));
            else
                Skipped.Add(SkipCause.Missing);
        }
        return trials;
    }

    /// <summary>
    /// A window at each onset. None is skipped: where the signal breaks off, the rest is filled as a margin is.
    /// </summary>
    public float[][] CutAgain(double[] onsets, out int mirrored)
    {
        const int Fewest = 2;
        ArgumentException Empty(double onset) =>
            Errors.Argument($"{recording.FilePath}: the trial at {onset:0.###} s has no signal at the start of the window.");
        Window At(double onset)
        {
            double sample = Math.Round(onset * signals.Rate),
                start = sample + Offset;
            int stretch = signals.Stretch(sample);
            var (first, last) = (signals.Edges[stretch], signals.Edges[stretch + 1]);
            return start >= first && start + Fewest <= last ? Within(default, onset, start, first, last) : throw Empty(onset);
        }
        List<Window> windows = [.. onsets.Select(At)];
        float[][] values = Copy(windows, out bool isFinite);
        mirrored = 0;
        foreach (var (window, trial) in windows.Zip(values))
        {
            int end = FillMargins(trial, window, Fewest, isFinite) ?? throw Empty(window.Onset);
            mirrored += end < layout.MarginBefore + layout.WindowSamples ? 1 : 0;
        }
        return values;
    }

    private float[][] Copy(List<Window> windows, out bool isFinite)
    {
        float[][] values = [.. windows.Select(_ => GC.AllocateUninitializedArray<float>(layout.Channels * layout.Samples))];
        isFinite = true;
        for (int channel = 0; channel < layout.Channels && windows.Count > 0; channel++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<float> signal = signals.Read(channel).Span;
            Copy(signal, channel, windows, values);
            isFinite &= HasFiniteSum(signal);
        }
        return values;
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
        double offset = Offset;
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
                yield return Within(cue, source.Onset + index * length / rate, start, first, last);
        }
    }

    private Window Within(Cue cue, double onset, double start, int first, int last) =>
        new(
            cue,
            onset,
            (int)start,
            (int)Math.Max(start - layout.MarginBefore, first),
            (int)Math.Min(start + layout.WindowSamples + layout.MarginAfter, last)
        );

    /// <summary>
    /// Reflects the good samples into the rest of the trial, and returns where they end. Null if there is NaN in the first
    /// <paramref name="needed"/> samples of the window.
    /// </summary>
    private int? FillMargins(float[] trial, Window window, int needed, bool isFinite)
    {
        var (from, to) = (window.From - First(window), window.To - First(window));
        int start = layout.MarginBefore,
            end = Math.Min(start + needed, to);
        // All channels stop at the same sample, so that the margins mix as the channels do.
        for (int channel = 0; channel < layout.Channels && !isFinite; channel++)
        {
            Span<float> row = Row(trial, channel);
            for (int sample = from; sample < to; sample++)
            {
                if (float.IsFinite(row[sample]))
                    continue;
                if (sample >= start && sample < end)
                    return null;
                (from, to) = sample < start ? (sample + 1, to) : (from, sample);
            }
        }
        for (int channel = 0; channel < layout.Channels; channel++)
            OddReflection.Fill(Row(trial, channel), from, to);
        return to;
    }

    /// <summary>A window's first sample, and the samples that the recording has of it and its margins.</summary>
    private readonly record struct Window(Cue Cue, double Onset, int Start, int From, int To);
}
