using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Turns a row, be it a trial or a covariance already, into a packed covariance. One thread at a time.</summary>
internal sealed class CovarianceReader(TrialLayout layout)
{
    private SampleCovariance? _covariance;

    /// <summary>Whether a covariance is finite and not flat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsUsable(ReadOnlySpan<double> packed) => Packed.Trace(packed) > 0 && double.IsFinite(Rows.Sum(packed));

    /// <summary>Writes a packed covariance out as a full matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(ReadOnlySpan<double> packed, Span<float> full)
    {
        int size = Packed.Size(packed.Length);
        for (int i = 0, next = 0; i < size; i++)
        {
            for (int j = 0; j < i; j++)
                full[i * size + j] = full[j * size + i] = (float)(packed[next++] / Packed.OffDiagonal);
            full[i * size + i] = (float)packed[next++];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ReadOnlySpan<float> row, Span<double> packed)
    {
        if (layout.IsCovariance)
            Symmetrise(row, packed);
        else
            (_covariance ??= new(layout.Channels, layout.Samples, Kernels<double>.Fastest)).Compute(row, packed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Symmetrise(ReadOnlySpan<float> full, Span<double> packed)
    {
        int size = layout.Channels;
        for (int i = 0, next = 0; i < size; i++)
        {
            for (int j = 0; j < i; j++)
                packed[next++] = ((double)full[i * size + j] + full[j * size + i]) / Packed.OffDiagonal;
            packed[next++] = full[i * size + i];
        }
    }
}
