using System.Collections.Concurrent;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// The sliding, causal windows of one run: first their covariances, then their tangent vectors, in single precision.
/// </summary>
internal sealed class RunWindows
{
    private const int Batch = 16;

    private readonly List<(int End, int Breaks, float[]? Values)> _windows = [];
    private readonly int _views;

    /// <param name="recording">The run, on the model's channels.</param>
    /// <param name="efforts">Its efforts, in order.</param>
    /// <param name="bandPass">The model's causal filter.</param>
    /// <param name="step">Samples between windows.</param>
    public RunWindows(Recording recording, RecordingEvent[] efforts, BandPassTransformer bandPass, int step)
    {
        TrialLayout layout = bandPass.OutputLayout;
        (Efforts, Rate, Seconds) = (efforts, recording.SampleRate, recording.Samples / recording.SampleRate);
        _views = ControlModel.ViewsOf(layout).Length;
        float[][] rows = [.. Enumerable.Range(0, Batch).Select(_ => new float[layout.ValueCount])];
        var readers = new ConcurrentBag<ViewReader>();
        foreach ((int End, int Breaks)[] batch in Filter(recording, bandPass, step, rows).Chunk(Batch))
        {
            float[]?[] values = new float[batch.Length][];
            Workers.For(
                batch.Length,
                () =>
                    index =>
                    {
                        ViewReader reader = readers.TryTake(out ViewReader? idle) ? idle : ControlModel.ReaderFor(layout);
                        Matrix covariances = reader.CreateCovariances();
                        values[index] = reader.TryRead(rows[index], covariances)
                            ? Narrowed(covariances, new float[covariances.Values.Length])
                            : null;
                        readers.Add(reader);
                    }
            );
            _windows.AddRange(
                batch.Zip(values, (window, own) => (window.End, window.Breaks, own)).Where(window => window.own is not null)
            );
        }
    }

    public RecordingEvent[] Efforts { get; }

    public double Rate { get; }

    public double Seconds { get; }

    public int Count => _windows.Count;

    /// <summary>The samples up to a window's end.</summary>
    public int EndOf(int window) => _windows[window].End;

    public double TimeOf(int window) => EndOf(window) / Rate;

    /// <summary>How often the signal has broken off before a window.</summary>
    public int BreaksBefore(int window) => _windows[window].Breaks;

    /// <summary>A window's values, in a new matrix or in the given one.</summary>
    public Matrix Read(int window, Matrix? into = null)
    {
        float[] values = _windows[window].Values!;
        into ??= new Matrix(_views, values.Length / _views);
        TensorPrimitives.ConvertTruncating<float, double>(values, into.Values);
        return into;
    }

    /// <summary>Replaces the covariances by tangent vectors. A window that has none is dropped.</summary>
    public void MapInto(TangentSpaces spaces)
    {
        Workers.For(
            Count,
            () =>
            {
                Matrix? scratch = null;
                return window =>
                {
                    float[]? mapped = spaces.TryApply(scratch = Read(window, scratch))
                        ? Narrowed(scratch, _windows[window].Values!)
                        : null;
                    CollectionsMarshal.AsSpan(_windows)[window].Values = mapped;
                };
            }
        );
        _windows.RemoveAll(window => window.Values is null);
    }

    private static float[] Narrowed(Matrix values, float[] into)
    {
        TensorPrimitives.ConvertTruncating<double, float>(values.Values, into);
        return into;
    }

    // Filters as the live decoder does, and leaves each window in the next of the rows.
    private static IEnumerable<(int End, int Breaks)> Filter(
        Recording recording,
        BandPassTransformer bandPass,
        int step,
        float[][] rows
    )
    {
        using var filtered = new FilteredWindow(bandPass);
        ReadOnlyMemory<float>[] channels = [.. recording.Channels.Select(channel => channel.Values)];
        var (bridge, sample, edges) = (
            new GapBridge(channels.Length, recording.SampleRate),
            new double[channels.Length],
            recording.Discontinuities.ToHashSet()
        );
        HashSet<int> brief = [.. recording.ShortBreaks];
        int warmUp = bandPass.InputLayout.MarginBefore + bandPass.InputLayout.WindowSamples;
        for (int t = 0, clean = 0, breaks = 0, given = 0; t < recording.Samples; t++)
        {
            for (int channel = 0; channel < sample.Length; channel++)
                sample[channel] = channels[channel].Span[t];
            bridge.Fill(sample);
            if (brief.Contains(t))
            {
                filtered.Restart();
            }
            else if (edges.Contains(t) || !double.IsFinite(Rows.Sum(sample)))
            {
                filtered.Restart();
                (clean, breaks) = (0, breaks + 1);
                continue;
            }
            if (double.IsFinite(Rows.Sum(sample)))
                filtered.Add(sample);
            if (++clean < warmUp || (t + 1 - warmUp) % step != 0)
                continue;
            filtered.CopyTo(rows[given++ % rows.Length]);
            yield return (t + 1, breaks);
        }
    }
}
