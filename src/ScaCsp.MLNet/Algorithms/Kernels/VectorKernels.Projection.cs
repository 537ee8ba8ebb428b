using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Spatial filtering fused with the variance: one pass over a trial gives its features.</summary>
internal sealed unsafe partial class VectorKernels<T, TVector, TLanes>
{
    // Bounds the stack; further blocks take another pass over the trial.
    private const int BlocksPerPass = 8;

    [MethodImpl(MethodImplOptions.AggressiveOptimization), SkipLocalsInit]
    public override void ProjectedVariances(ReadOnlySpan<T> trial, int channels, ReadOnlySpan<T> filters, Span<double> variances)
    {
        int samples = trial.Length / channels,
            step = 2 * Width,
            blocks = variances.Length / FilterBlock;
        if (samples < step)
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(samples, 2);
            Scalar.ProjectedVariances(trial, channels, filters, variances);
            return;
        }

        // A last, partial step overlaps the one before; this mask removes the samples counted already.
        T* mask = stackalloc T[step];
        for (int lane = 0, counted = step - samples % step; lane < step; lane++)
            mask[lane] = lane < counted ? T.Zero : T.One;

        TVector* moments = stackalloc TVector[2 * FilterBlock * BlocksPerPass];
        fixed (
            T* signal = trial,
                weights = filters[..(blocks * FilterBlock * channels)]
        )
        {
            for (int first = 0; first < blocks; first += BlocksPerPass)
            {
                int count = Math.Min(BlocksPerPass, blocks - first);
                new Span<TVector>(moments, 2 * FilterBlock * count).Clear();
                for (int t = 0; t < samples; t += step)
                {
                    int start = Math.Min(t, samples - step);
                    for (int block = 0; block < count; block++)
                    {
                        ProjectStep(
                            signal,
                            start,
                            samples,
                            channels,
                            weights + (nint)(first + block) * FilterBlock * channels,
                            start < t ? mask : null,
                            moments + 2 * FilterBlock * block
                        );
                    }
                }
                for (int filter = 0; filter < FilterBlock * count; filter++)
                {
                    double sum = double.CreateTruncating(TLanes.Sum(moments[2 * filter]));
                    double squares = double.CreateTruncating(TLanes.Sum(moments[2 * filter + 1]));
                    variances[first * FilterBlock + filter] = (squares - sum * sum / samples) / (samples - 1);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ProjectStep(T* row, nint start, nint samples, int channels, T* weights, T* mask, TVector* moments)
    {
        TVector a0 = default,
            a1 = default,
            a2 = default,
            a3 = default,
            a4 = default,
            a5 = default;
        TVector b0 = default,
            b1 = default,
            b2 = default,
            b3 = default,
            b4 = default,
            b5 = default;
        for (; channels > 0; channels--, row += samples, weights += FilterBlock)
        {
            // Taking off the channel's first sample keeps a large offset from swamping single precision.
            TVector w = TLanes.Broadcast(row[0]);
            TVector early = TLanes.Subtract(Load(row + start), w),
                late = TLanes.Subtract(Load(row + start + Width), w);
            w = TLanes.Broadcast(weights[0]);
            a0 = TLanes.MultiplyAdd(w, early, a0);
            b0 = TLanes.MultiplyAdd(w, late, b0);
            w = TLanes.Broadcast(weights[1]);
            a1 = TLanes.MultiplyAdd(w, early, a1);
            b1 = TLanes.MultiplyAdd(w, late, b1);
            w = TLanes.Broadcast(weights[2]);
            a2 = TLanes.MultiplyAdd(w, early, a2);
            b2 = TLanes.MultiplyAdd(w, late, b2);
            w = TLanes.Broadcast(weights[3]);
            a3 = TLanes.MultiplyAdd(w, early, a3);
            b3 = TLanes.MultiplyAdd(w, late, b3);
            w = TLanes.Broadcast(weights[4]);
            a4 = TLanes.MultiplyAdd(w, early, a4);
            b4 = TLanes.MultiplyAdd(w, late, b4);
            w = TLanes.Broadcast(weights[5]);
            a5 = TLanes.MultiplyAdd(w, early, a5);
            b5 = TLanes.MultiplyAdd(w, late, b5);
        }
        AddMoments(moments, a0, b0, mask);
        AddMoments(moments + 2, a1, b1, mask);
        AddMoments(moments + 4, a2, b2, mask);
        AddMoments(moments + 6, a3, b3, mask);
        AddMoments(moments + 8, a4, b4, mask);
        AddMoments(moments + 10, a5, b5, mask);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddMoments(TVector* moments, TVector early, TVector late, T* mask)
    {
        if (mask != null)
        {
            early = TLanes.MultiplyAdd(early, Load(mask), default);
            late = TLanes.MultiplyAdd(late, Load(mask + Width), default);
        }
        moments[0] = TLanes.Add(moments[0], TLanes.Add(early, late));
        moments[1] = TLanes.MultiplyAdd(early, early, TLanes.MultiplyAdd(late, late, moments[1]));
    }
}
