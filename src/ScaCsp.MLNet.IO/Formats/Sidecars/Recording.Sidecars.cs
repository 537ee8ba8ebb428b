namespace ScaCsp.MLNet.IO;

// What the files beside a recording say about it.
public sealed partial class Recording
{
    /// <summary>
    /// The recording as it is used for trials: with the channel types of a BIDS channels.tsv, and the events of a BIDS
    /// events.tsv or, if it has none of its own, of a file such as run1_events.csv beside it. The samples are shared.
    /// </summary>
    /// <param name="eventsFile">A table of onsets and labels to take the events from instead.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="RecordingFormatException">The events file is damaged, or does not fit the recording.</exception>
    public Recording WithSideFiles(string? eventsFile = null, CancellationToken cancellationToken = default)
    {
        Recording described = ChannelsFile.Apply(this, cancellationToken);
        return eventsFile is null
            ? EventsFileSearch.Apply(described, cancellationToken)
            : EventsFile.Apply(described, eventsFile, cancellationToken);
    }
}
