namespace ScaCsp.MLNet.IO;

/// <summary>A file in a folder that is not used, and why.</summary>
internal sealed record PassedFile(string Path, string Reason);

/// <summary>
/// The files that some paths stand for. One that was named must be read; one from a folder is only a candidate.
/// </summary>
internal sealed partial record FoundFiles(string[] Paths, HashSet<string> Candidates, PassedFile[] PassedOver);
