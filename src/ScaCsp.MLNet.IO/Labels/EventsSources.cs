namespace ScaCsp.MLNet.IO;

/// <summary>Gives each recording in turn the events file that the user named, or what the files beside it say.</summary>
internal sealed class EventsSources(TrialOptions options, CancellationToken cancellation)
{
    private readonly IReadOnlyList<string> _given = options.EventsFiles ?? [];
    private int _recordings;

    public Recording Complete(Recording recording, bool searches)
    {
        recording = searches ? ChannelsFile.Apply(recording, cancellation) : recording;
        if (_given.Count > 0)
            return _recordings++ < _given.Count ? EventsFile.Apply(recording, _given[_recordings - 1], cancellation) : recording;
        if (!searches || options.ClassFrom is not null)
            return recording;
        Recording completed = EventsFileSearch.Apply(recording, cancellation);
        // The user may know the events by the names that the recording itself has for them.
        return completed != recording && NamesFound(recording) > NamesFound(completed) ? recording : completed;
    }

    public void CheckAllUsed() => CheckCount(_given.Count, _recordings);

    public static void CheckCount(int eventsFiles, int recordings)
    {
        if (eventsFiles > 0 && eventsFiles != recordings)
        {
            throw Errors.Argument(
                $"{Wording.Count(eventsFiles, "events file")} cannot go with {Wording.Count(recordings, "recording")}. "
                    + $"Give one for each recording{Setting.Hint(nameof(TrialOptions.EventsFiles))}, in the same order."
            );
        }
    }

    private int NamesFound(Recording recording)
    {
        var names = new EventNames(recording.FilePath, recording.Events);
        IEnumerable<string> wanted =
            options.Events?.Keys ?? KnownDatasets.Events(options.Dataset, recording.FilePath)?.Keys ?? options.Classes ?? [];
        return wanted.Count(name => names.Find(name).Length + names.WithPart(name).Length > 0);
    }
}
