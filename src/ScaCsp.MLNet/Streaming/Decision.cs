using System.Numerics.Tensors;

namespace ScaCsp.MLNet;

/// <summary>The decoder's answer for the window that has just ended. It is valid only during the callback.</summary>
public readonly ref struct Decision
{
    internal Decision(long endSample, ReadOnlySpan<float> probabilities)
    {
        EndSample = endSample;
        Probabilities = probabilities;
    }

    /// <summary>The samples pushed up to and including the window's last.</summary>
    public long EndSample { get; }

    /// <summary>One per class, in the order of <see cref="StreamingDecoder.Classes"/>. All NaN if there is no answer.</summary>
    public ReadOnlySpan<float> Probabilities { get; }

    /// <summary>False while the decoder recovers from a dropout, and for a flat window.</summary>
    public bool HasAnswer => !float.IsNaN(Probabilities[0]);

    /// <summary>The index of the likeliest class, or −1 if there is no answer.</summary>
    public int BestClass => HasAnswer ? TensorPrimitives.IndexOfMax(Probabilities) : -1;
}
