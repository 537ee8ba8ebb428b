namespace ScaCsp.MLNet.IO;

// Apart from the rest of the type, because the readers build on that.
public sealed partial class Recording
{
    /// <summary>
    /// Reads an EDF, BDF, GDF, BrainVision, EEGLAB, MATLAB, FIF, XDF or NumPy file, or a text table. The content decides the
    /// format.
    /// </summary>
    /// <param name="path">The file; for BrainVision and EEGLAB, any of those that belong together.</param>
    /// <param name="options">The channels to read, and what a text table does not say about itself.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="FileNotFoundException">There is no such file.</exception>
    /// <exception cref="RecordingFormatException">The file is damaged, ambiguous, too large or in another format.</exception>
    /// <exception cref="ArgumentException">The options do not fit the file.</exception>
    public static Recording Read(string path, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new ReadOptions();
        options.Validate();
        using var file = InputFile.Open(path, cancellationToken);
        return FormatList.Read(file, options).Recording
            ?? throw file.Error("it holds trials, not a continuous recording. Load it as trials.");
    }
}
