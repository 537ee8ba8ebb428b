namespace ScaCsp.MLNet.IO;

/// <summary>A recording, trial archive or label file is damaged, ambiguous, too large or in an unknown format.</summary>
public sealed class RecordingFormatException : IOException
{
    internal RecordingFormatException(string filePath, Notice problem, Exception? cause = null)
        : base($"{filePath}: {problem}", cause)
    {
        FilePath = filePath;
        ((Notice)$"{filePath}: {problem}").AttachTo(this);
    }

    /// <summary>The file that could not be read.</summary>
    public string FilePath { get; }
}
