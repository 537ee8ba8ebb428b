using System.Runtime.CompilerServices;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>
/// Measures a band-passed window or a covariance in the ways that a <see cref="SignalSummary"/> compares. Allocates nothing.
/// </summary>
internal sealed class WindowMeter(TrialLayout layout)
{
    private readonly CovarianceReader _reader = new(layout);

    public double[] Covariance { get; } = new double[Packed.Length(layout.Channels)];

    /// <summary>
    /// The mean logarithm of a step's power over the signal's: it rises with the mean frequency. 0 for covariances.
    /// </summary>
    public double Roughness { get; private set; }

    /// <summary>The mean squared correlation between channels.</summary>
    public double Coupling { get; private set; }

    /// <summary>Whether the channels sum to zero, as after an average reference.</summary>
    public bool SumsToZero { get; private set; }

    public double VarianceOf(int channel) => Covariance[Packed.Diagonal(channel)];

    /// <summary>False if the window is flat or not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(ReadOnlySpan<float> window)
    {
        _reader.Read(window[..(layout.Channels * layout.RowLength)], Covariance);
        if (!CovarianceReader.IsUsable(Covariance))
            return false;
        var (live, roughness, squares, ofSum) = (0, 0.0, 0.0, 0.0);
        for (int i = 0; i < layout.Channels; i++)
        {
            if (VarianceOf(i) <= 0)
                continue;
            live++;
            ofSum += VarianceOf(i);
            roughness += layout.IsCovariance
                ? 0
                : Math.Log(StepPower(window.Slice(i * layout.Samples, layout.Samples)) / VarianceOf(i));
            for (int j = 0; j < i; j++)
            {
                double packed = Covariance[Packed.Length(i) + j];
                ofSum += Packed.OffDiagonal * packed;
                squares += VarianceOf(j) > 0 ? packed * packed / VarianceOf(i) / VarianceOf(j) : 0;
            }
        }
        (Roughness, Coupling) = (roughness / live, live > 1 ? squares / live / (live - 1) : 0);
        SumsToZero = live > 1 && ofSum < 1e-3 * Packed.Trace(Covariance);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double StepPower(ReadOnlySpan<float> row)
    {
        double sum = 0;
        for (int t = 1; t < row.Length; t++)
            sum += (double)(row[t] - row[t - 1]) * (row[t] - row[t - 1]);
        return Math.Max(sum / (row.Length - 1), double.Epsilon);
    }
}
