using System.Numerics.Tensors;

namespace ScaCsp.MLNet;

/// <summary>The decoder's answer for the window that has just ended. It is valid only during the callback.</summary>
public readonly ref struct Decision
{
    private readonly WindowStatus _window;

    internal Decision(long endSample, ReadOnlySpan<float> probabilities, WindowStatus window)
    {
        EndSample = endSample;
        Probabilities = probabilities;
        _window = window;
    }

    /// <summary>The samples pushed up to and including the window's last.</summary>
    public long EndSample { get; }

    /// <summary>One per class, in the order of <see cref="StreamingDecoder.Classes"/>. All NaN if there is no answer.</summary>
    public ReadOnlySpan<float> Probabilities { get; }

    /// <summary>Whether there are probabilities. If not, <see cref="Status"/> says why.</summary>
    public bool HasAnswer => Status == DecisionStatus.Answered;

    /// <summary>The index of the likeliest class, or −1 if there is no answer.</summary>
    public int BestClass => HasAnswer ? TensorPrimitives.IndexOfMax(Probabilities) : -1;

    /// <summary>Why there is no answer, if there is none.</summary>
    public DecisionStatus Status => _window.Status;

    /// <summary>The place in a chunk of a channel that dropped out, or was flat, railed or far too loud; otherwise −1.</summary>
    public int FaultyChannel => _window.Channel;

    /// <summary>
    /// How far the window is from the training data, after any alignment: the root mean square, over the directions that the
    /// model looks in, of the logarithm of the window's variance over the training mean's. Twice the amplitude everywhere gives
    /// 1.4. NaN if the window was not scored, or if no spatial filter of this library scores it.
    /// </summary>
    public double Distance => _window.Distance;
}

/// <summary>What a <see cref="Decision"/> says besides its probabilities.</summary>
internal readonly record struct WindowStatus(DecisionStatus Status, int Channel = -1, double Distance = double.NaN);
