namespace ScaCsp.MLNet.IO;

/// <summary>A channel or column that a file has and a <see cref="Recording"/> does not.</summary>
/// <param name="Name">Its name in the file.</param>
/// <param name="Reason">Why it was left out, as a short phrase: "sampled at 1 Hz, not 100 Hz", for example.</param>
public sealed record LeftOutChannel(string Name, string Reason)
{
    /// <summary>Annotations, time, an index or markers: nobody expects them among the signals, so they need no warning.</summary>
    internal bool IsRoutine { get; init; }

    /// <summary>Whether both have the same name and reason.</summary>
    /// <param name="other">The channel to compare with.</param>
    public bool Equals(LeftOutChannel? other) => other is not null && Name == other.Name && Reason == other.Reason;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Reason);
}
