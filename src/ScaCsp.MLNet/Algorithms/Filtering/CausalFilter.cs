using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// A band-pass with carried state. It takes one frame (a sample of every channel) at a time, vectorised across channels.
/// </summary>
internal sealed class CausalFilter(Section[] sections, int channels)
{
    private readonly double[] _origin = new double[FrameLength(channels)];
    private readonly double[] _state = new double[2 * sections.Length * FrameLength(channels)];
    private bool _started;

    /// <summary>The channels rounded up to whole vectors.</summary>
    public static int FrameLength(int channels) =>
        (channels + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    public void Reset()
    {
        Array.Clear(_state);
        _started = false;
    }

    /// <summary>Filters a frame of <see cref="FrameLength"/> values in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(Span<double> frame)
    {
        // A band-pass ignores constants, so measuring from the first frame starts it in its steady state,
        // and leaves a flat channel at exactly zero.
        if (!_started)
            frame.CopyTo(_origin);
        _started = true;
        if (Vector.IsHardwareAccelerated)
            StepVectors(MemoryMarshal.Cast<double, Vector<double>>(frame));
        else
            StepScalars(frame);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StepVectors(Span<Vector<double>> frame)
    {
        Span<Vector<double>> state = MemoryMarshal.Cast<double, Vector<double>>(_state.AsSpan());
        ReadOnlySpan<Vector<double>> origin = MemoryMarshal.Cast<double, Vector<double>>(_origin);
        for (int i = 0; i < frame.Length; i++)
            frame[i] -= origin[i];
        foreach (Section section in sections)
        {
            Vector<double> gain = new(section.Gain),
                a1 = new(-section.A1),
                a2 = new(-section.A2);
            Span<Vector<double>> near = state[..frame.Length],
                far = state.Slice(frame.Length, frame.Length);
            for (int i = 0; i < frame.Length; i++)
            {
                Vector<double> x = gain * frame[i],
                    y = x + near[i];
                near[i] = Vector.MultiplyAddEstimate(a1, y, far[i]);
                far[i] = Vector.MultiplyAddEstimate(a2, y, -x);
                frame[i] = y;
            }
            state = state[(2 * frame.Length)..];
        }
    }

    private void StepScalars(Span<double> frame)
    {
        TensorPrimitives.Subtract(frame, _origin, frame);
        int near = 0;
        foreach (Section section in sections)
        {
            for (int i = 0; i < frame.Length; i++, near += 2)
            {
                double x = section.Gain * frame[i],
                    y = x + _state[near];
                _state[near] = _state[near + 1] - section.A1 * y;
                _state[near + 1] = -x - section.A2 * y;
                frame[i] = y;
            }
        }
    }
}
