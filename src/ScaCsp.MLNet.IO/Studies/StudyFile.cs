namespace ScaCsp.MLNet.IO;

/// <summary>A file of a <see cref="Study"/>.</summary>
/// <param name="Path">A recording, or an archive of trials.</param>
/// <param name="Person">Whose it is.</param>
/// <param name="Day">Its day or session, if known. A person's files are listed from the first day to the last.</param>
public sealed record StudyFile(string Path, string Person, string? Day = null);
