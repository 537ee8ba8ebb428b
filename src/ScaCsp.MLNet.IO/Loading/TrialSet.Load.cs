namespace ScaCsp.MLNet.IO;

// Apart from the rest of the type, because labelling, cutting and checking build on that.
public sealed partial class TrialSet
{
    /// <summary>Reads recordings and cuts them into trials, one file at a time, or reads the trials of .npz archives.</summary>
    /// <param name="paths">
    /// Recordings in any mix of formats, or archives. A folder stands for its <see cref="RecordingFolder.Files"/>.
    /// </param>
    /// <param name="options">Which events become trials, and how they are cut.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="FileNotFoundException">A file does not exist.</exception>
    /// <exception cref="RecordingFormatException">A file is damaged, ambiguous, too large or in another format.</exception>
    /// <exception cref="ArgumentException">The files do not fit the options or each other, or give no trial.</exception>
    public static TrialSet Load(
        IEnumerable<string> paths,
        TrialOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(paths);
        return Load(paths, options ?? new TrialOptions(), _ => { }, cancellationToken);
    }

    internal static TrialSet Load(
        IEnumerable<string> paths,
        TrialOptions options,
        Action<string> onReading,
        CancellationToken cancellation
    )
    {
        FoundFiles found = FoundFiles.Of(paths, options, cancellation);
        var builder = new TrialSetBuilder(options, found.Candidates.Count > 0 ? found : options.Found ?? found, cancellation);
        foreach (string path in found.Paths)
        {
            onReading(path);
            builder.Add(path);
        }
        return builder.Build();
    }

    /// <summary>Cuts recordings that have been read already into trials.</summary>
    /// <param name="recordings">The recordings. Their channels are matched to those of the first by name.</param>
    /// <param name="options">Which events become trials, and how they are cut.</param>
    /// <exception cref="RecordingFormatException">A label file cannot be read.</exception>
    /// <exception cref="ArgumentException">The recordings do not fit the options or each other, or give no trial.</exception>
    public static TrialSet Cut(IEnumerable<Recording> recordings, TrialOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(recordings);
        var builder = new TrialSetBuilder(options ?? new TrialOptions(), new FoundFiles([], [], []), CancellationToken.None);
        foreach (Recording recording in recordings)
            builder.Add(recording ?? throw new ArgumentException("One of the recordings is null."));
        return builder.Build();
    }
}
