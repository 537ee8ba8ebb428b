namespace ScaCsp.MLNet.IO;

/// <summary>A channel or column that a file has and a <see cref="Recording"/> does not.</summary>
/// <param name="Name">Its name in the file.</param>
/// <param name="Reason">Why it was left out, as a short phrase: "sampled at 1 Hz, not 100 Hz", for example.</param>
public sealed record LeftOutChannel(string Name, string Reason);
