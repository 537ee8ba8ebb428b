namespace ScaCsp.MLNet.IO;

/// <summary>BIDS's channels.tsv, which says what each channel measures and whether it is bad.</summary>
internal static class ChannelsFile
{
    /// <summary>The recording as its channels.tsv describes it; as it is if it has none.</summary>
    public static Recording Apply(Recording recording, CancellationToken cancellation)
    {
        if (Bids.Sidecar(recording.FilePath, "channels") is not { } path)
            return recording;
        using var file = InputFile.Open(path, cancellation);
        var table = new SmallTable(file, mostLines: 2 * FileLimits.Channels);
        if (table.Find("name", "type") is not [var name, var type])
            return recording.Warning(ReadFindings.SideFile, $"ignored {path}, which lacks the column name or type.");
        ILookup<string, int> rows = Enumerable
            .Range(0, table.Rows.Count)
            .ToLookup(row => ChannelMatcher.Normalize(table.Cell(row, name)));
        string Entry(RecordingChannel channel, int column) =>
            rows[ChannelMatcher.Normalize(channel.Name)]
                .Select(row => table.Cell(row, column).ToUpperInvariant())
                .FirstOrDefault("");
        int status = table.Find("status").FirstOrDefault(-1);
        return new Recording(recording)
        {
            Channels =
            [
                .. recording.Channels.Select(channel => KindOf(Entry(channel, type)) is { } kind ? As(channel, kind) : channel),
            ],
            BadChannels =
            [
                .. recording.Channels.Index().Where(entry => Entry(entry.Item, status) == "BAD").Select(entry => entry.Index),
            ],
        };
    }

    /// <summary>Converters write EEG for every channel of an EDF file, so that does not outweigh a name such as EOG.</summary>
    private static RecordingChannel As(RecordingChannel channel, ChannelKind kind) =>
        kind == ChannelKind.Eeg
        && (channel.Kind != ChannelKind.Other || channel.IsRoutine || ChannelNames.IsAuxiliary(channel.Name))
            ? channel
            : new(channel.Name, channel.Unit, kind, channel.Values) { Number = channel.Number, IsRoutine = channel.IsRoutine };

    private static ChannelKind? KindOf(string type) =>
        type switch
        {
            "" => null,
            "EEG" or "ECOG" or "SEEG" => ChannelKind.Eeg,
            "EOG" or "HEOG" or "VEOG" => ChannelKind.Eog,
            "ECG" => ChannelKind.Ecg,
            "EMG" => ChannelKind.Emg,
            _ => ChannelKind.Other,
        };
}
