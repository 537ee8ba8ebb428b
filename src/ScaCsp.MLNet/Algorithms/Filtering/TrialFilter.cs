using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Band-passes whole trials into one or more bands and crops their margins.</summary>
internal sealed class TrialFilter(TrialLayout layout, IReadOnlyList<Section[]> bands, bool zeroPhase)
{
    private readonly int _padding = zeroPhase ? Butterworth.Padding(bands[0].Length) : 0;

    public Kernels<double> Kernels { get; init; } = Kernels<double>.Fastest;

    /// <summary>A few channels at a time go through every band, so that they stay in the cache.</summary>
    public void Apply(ReadOnlySpan<float> trial, Span<float> output)
    {
        int group = Kernels.FilterChannels,
            samples = layout.Samples,
            window = layout.WindowSamples,
            length = group * (zeroPhase ? samples + 2 * _padding : samples - layout.MarginAfter);
        using var scratch = new Panel<double>(bands.Count > 1 ? 2 : 1, length);
        Span<double> frames = scratch[0],
            filtered = scratch[scratch.Rows - 1],
            fromWindow = filtered[(group * (_padding + layout.MarginBefore))..];
        for (int first = 0; first < layout.Channels; first += group)
        {
            int channels = Math.Min(group, layout.Channels - first);
            if (channels < group)
                frames.Clear();
            Interleave(trial.Slice(first * samples, channels * samples), frames, group);
            for (int band = 0; band < bands.Count; band++)
            {
                Kernels.Filter(bands[band], frames, filtered, backward: false);
                if (zeroPhase)
                    Kernels.Filter(bands[band], fromWindow, fromWindow, backward: true);
                Span<float> rows = output.Slice((band * layout.Channels + first) * window, channels * window);
                Frames.ToRows(fromWindow[..(group * window)], group, rows);
            }
        }
    }

    // Ends are extended by odd reflection, which continues both value and slope.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interleave(ReadOnlySpan<float> rows, Span<double> frames, int group)
    {
        Frames.FromRows(rows, layout.Samples, frames[(group * _padding)..^(group * _padding)], group);
        int first = group * _padding,
            last = frames.Length - first - group;
        for (int away = group; away <= first; away += group)
        {
            for (int channel = 0; channel < group; channel++)
            {
                frames[first - away + channel] = 2 * frames[first + channel] - frames[first + away + channel];
                frames[last + away + channel] = 2 * frames[last + channel] - frames[last - away + channel];
            }
        }
    }
}
