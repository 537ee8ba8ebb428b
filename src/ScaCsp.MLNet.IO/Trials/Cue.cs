namespace ScaCsp.MLNet.IO;

/// <summary>An event that becomes a trial: its index in the file, its own label, and its class if that is known.</summary>
internal readonly record struct Cue(int Index, string Event, string? Label, double? Effort = null);
