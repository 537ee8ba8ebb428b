using System.Numerics;
using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.IO;

/// <summary>Turns a stored number into a sample, with voltages in microvolts.</summary>
internal readonly record struct SampleScale(double Gain, double Offset)
{
    public bool KeepsIntegersFinite => float.IsFinite(Apply(int.MinValue)) && float.IsFinite(Apply(int.MaxValue));

    public float Apply(double stored) => (float)(stored * Gain + Offset);

    /// <summary>As <see cref="Apply"/>, for as many samples as fill whole vectors. Returns their count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ApplyToWholeVectors(ReadOnlySpan<short> stored, Span<float> target)
    {
        int done = 0;
        for (; Vector.IsHardwareAccelerated && done + Vector<short>.Count <= stored.Length; done += Vector<short>.Count)
        {
            Vector.Widen(new Vector<short>(stored[done..]), out Vector<int> first, out Vector<int> second);
            Scaled(first).CopyTo(target[done..]);
            Scaled(second).CopyTo(target[(done + Vector<int>.Count)..]);
        }
        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Scaled(Vector<int> stored)
    {
        Vector.Widen(Vector.ConvertToSingle(stored), out Vector<double> first, out Vector<double> second);
        var offset = new Vector<double>(Offset);
        return Vector.Narrow(first * Gain + offset, second * Gain + offset);
    }
}

/// <summary>A channel as a file's header describes it.</summary>
internal sealed record Signal(string Name, string Unit)
{
    /// <summary>Its name by position, if its device gave it another. Options and models may ask for either.</summary>
    public string? Alias { get; init; }

    public double Rate { get; init; } = 1;

    public int SamplesPerRecord { get; init; } = 1;

    public NumberType Type { get; init; }

    /// <summary>A stored number times the gain, plus the offset, is a value in <see cref="Unit"/>.</summary>
    public double Gain { get; init; } = 1;

    public double Offset { get; init; }

    /// <summary>Why this can never be a channel of the recording, if so.</summary>
    public string? LeftOutBecause { get; init; }

    /// <summary>Annotations, time, an index or markers, whose leaving out needs no warning.</summary>
    public bool IsRoutine { get; init; }

    /// <summary>The kind, where the format says it and it need not be judged by name.</summary>
    public ChannelKind? Kind { get; init; }

    public SampleScale Scale => new(Gain * UnitFactor, Offset * UnitFactor);

    private double UnitFactor => Units.MicrovoltsPer(Unit) ?? 1;

    /// <summary>Maps the stored range onto the physical one, as EDF and GDF do.</summary>
    public Signal Calibrated(double physicalMin, double physicalMax, double digitalMin, double digitalMax)
    {
        double gain = (physicalMax - physicalMin) / (digitalMax - digitalMin),
            offset = physicalMin - gain * digitalMin;
        return double.IsFinite(gain) && double.IsFinite(offset)
            ? this with
            {
                Gain = gain,
                Offset = offset,
            }
            : this with
            {
                LeftOutBecause = LeftOutBecause ?? "the header gives no valid range to scale it by",
            };
    }
}
