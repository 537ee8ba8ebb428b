namespace ScaCsp.MLNet.IO;

/// <summary>Where a trial comes from.</summary>
/// <param name="File">Its file, which all the file's trials share.</param>
/// <param name="Order">The place of its event in the recording, or of the trial in its archive, from 0.</param>
/// <param name="IsWholeFile">Whether it is the only trial of a file that has one class from start to end.</param>
internal readonly record struct TrialSource(SourceFile File, int Order, bool IsWholeFile)
{
    public string Path => File.Path;

    /// <inheritdoc cref="SourceFile.StartTime"/>
    public double? StartTime => File.StartTime;
}

/// <summary>A file that trials were cut from. It holds no samples, but can read them again.</summary>
internal sealed class SourceFile(string path)
{
    public string Path => path;

    /// <summary>When the recording began, in seconds on its recorder's clock; null if it does not say.</summary>
    public double? StartTime { get; init; }

    /// <summary>How long the recording lasts; 0 for trials that came already cut.</summary>
    public double Seconds { get; init; }

    /// <summary>Whether its class came from its name or its folder.</summary>
    public bool HasOneClass { get; init; }

    /// <summary>Whether its cues are labelled blocks, each cut into as many windows as fit.</summary>
    public bool HasBlocks { get; init; }

    /// <summary>Its cues of known class, also those that gave no trial.</summary>
    public IReadOnlyList<RunCue> Cues { get; init; } = [];

    /// <summary>Reads the recording and the trials' channels of it; null for trials that came already cut.</summary>
    public Func<CancellationToken, (Recording Recording, ChosenSignals Signals)>? Read { get; init; }
}
