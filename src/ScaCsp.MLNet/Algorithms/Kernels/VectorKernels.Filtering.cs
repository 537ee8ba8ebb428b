using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Second-order sections on a whole signal, with their state in registers and one channel in each lane.</summary>
internal sealed unsafe partial class VectorKernels<T, TVector, TLanes>
{
    // Three sections on two vectors fill the time that each sample waits for the one before.
    private const int SectionsPerPass = 3;

    public override int FilterChannels => 2 * Width;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Filter(ReadOnlySpan<Section> sections, ReadOnlySpan<T> input, Span<T> output, bool backward)
    {
        int frames = input.Length / FilterChannels,
            first = backward ? input.Length - FilterChannels : 0;
        fixed (
            T* source = input,
                target = output[..input.Length]
        )
        {
            for (int done = 0; done < sections.Length; done += SectionsPerPass)
            {
                FilterPass(
                    sections.Slice(done, Math.Min(SectionsPerPass, sections.Length - done)),
                    (done == 0 ? source : target) + first,
                    target + first,
                    frames,
                    backward ? -FilterChannels : FilterChannels
                );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void FilterPass(ReadOnlySpan<Section> sections, T* source, T* target, int frames, nint step)
    {
        T* feedback = stackalloc T[2 * SectionsPerPass];
        double gains = 1;
        for (int i = 0; i < sections.Length; i++)
        {
            gains *= sections[i].Gain;
            feedback[2 * i] = T.CreateTruncating(-sections[i].A1);
            feedback[2 * i + 1] = T.CreateTruncating(sections[i].A2);
        }
        // A band-pass ignores constants, so measuring from the first frame starts it in its steady state.
        TVector gain = TLanes.Broadcast(T.CreateTruncating(gains)),
            originX = Load(source),
            originY = Load(source + Width);
        (TVector Near, TVector Far) x0 = default,
            x1 = default,
            x2 = default,
            y0 = default,
            y1 = default,
            y2 = default;
        for (; frames > 0; frames--, source += step, target += step)
        {
            TVector x = TLanes.Multiply(gain, TLanes.Subtract(Load(source), originX)),
                y = TLanes.Multiply(gain, TLanes.Subtract(Load(source + Width), originY));
            x = FilterStep(x, feedback, ref x0.Near, ref x0.Far);
            y = FilterStep(y, feedback, ref y0.Near, ref y0.Far);
            if (sections.Length > 1)
            {
                x = FilterStep(x, feedback + 2, ref x1.Near, ref x1.Far);
                y = FilterStep(y, feedback + 2, ref y1.Near, ref y1.Far);
            }
            if (sections.Length > 2)
            {
                x = FilterStep(x, feedback + 4, ref x2.Near, ref x2.Far);
                y = FilterStep(y, feedback + 4, ref y2.Near, ref y2.Far);
            }
            StorePair(target, x, y);
        }
    }

    // The transposed direct form II, with the far state negated.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector FilterStep(TVector input, T* feedback, ref TVector near, ref TVector far)
    {
        TVector output = TLanes.Add(input, near);
        near = TLanes.MultiplyAdd(TLanes.Broadcast(feedback[0]), output, TLanes.Subtract(default, far));
        far = TLanes.MultiplyAdd(TLanes.Broadcast(feedback[1]), output, input);
        return output;
    }
}
