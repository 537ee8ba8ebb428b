namespace ScaCsp.MLNet.IO;

/// <summary>FIF files of raw data or of epochs, as MNE saves them.</summary>
internal static class FifReader
{
    private const int InfoBlock = 101,
        RawBlock = 102,
        ContinuousBlock = 112,
        ReferenceBlock = 118,
        ShieldedRawBlock = 119,
        EventsBlock = 361,
        EpochsBlock = 373;
    private const int ReferenceRole = 115,
        ReferenceName = 118,
        Description = 206,
        FirstSample = 208,
        LastSample = 209,
        EpochData = 302,
        EventList = 3561;
    private const int NextFileRole = 2;

    // A matrix of three axes ends in their lengths and their number.
    private const int ShapeBytes = 16;

    public static FileContent Read(InputFile file, ReadOptions options)
    {
        var fif = new FifFile(file);
        var recording = new RecordingBuilder(file);
        FifBlock? data = fif.Blocks(RawBlock, ContinuousBlock, ShieldedRawBlock, EpochsBlock).FirstOrDefault();
        if (data is null || fif.Blocks(InfoBlock).FirstOrDefault() is not { } info)
        {
            throw fif.IsCutOff
                ? fif.Damaged("It is cut off before its data.")
                : file.Error("this FIF file holds neither raw data nor epochs. Give the file from raw.save or epochs.save.")
                    .As(ReadProblem.NotARecording);
        }
        if (fif.IsCutOff)
            recording.Warn(ReadFindings.CutOff, "the file is cut off: read the data that is whole.");
        foreach (
            FifBlock next in fif.Blocks(ReferenceBlock).Where(block => fif.Number(block.Find(ReferenceRole)) == NextFileRole)
        )
            recording.Warn(
                ReadFindings.SideFile,
                $"it is continued in {Wording.Quote(fif.Text(next.Find(ReferenceName)))}. Give that file too."
            );
        Signal[] signals = FifChannels.Read(file, fif, info, isRaw: data.Kind != EpochsBlock, recording);
        if (data.Kind == EpochsBlock)
            return ReadEpochs(file, fif, data, signals, options, recording);
        var raw = new FifRaw(fif, data, signals, (long)(fif.Number(data.Find(FirstSample)) ?? 0));
        raw.AddEvents(info, recording);
        return new SampleSource("FIF", signals, raw.Samples, raw.Read).ToRecording(file, options, recording);
    }

    public static bool IsNamedAsEvents(string path) =>
        path.EndsWith("-eve.fif", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith("_eve.fif", StringComparison.OrdinalIgnoreCase);

    /// <summary>The events of a file from mne.write_events, at the recording's own seconds.</summary>
    public static RecordingEvent[] ReadEvents(InputFile file, Recording recording)
    {
        var fif = new FifFile(file);
        FifTag list =
            fif.Blocks(EventsBlock).FirstOrDefault()?.Find(EventList)
            ?? throw file.Error("this FIF file has no list of events. Give the file from mne.write_events.");
        double rate = recording.SampleRate;
        return
        [
            .. fif.Numbers(list)
                .Chunk(3)
                .Select(item => new RecordingEvent(
                    recording.Clock.PlaceNumbered(item[0], rate) / rate,
                    0,
                    TextDecoding.Label(item[^1])
                )),
        ];
    }

    private static FileContent ReadEpochs(
        InputFile file,
        FifFile fif,
        FifBlock epochs,
        Signal[] signals,
        ReadOptions options,
        RecordingBuilder recording
    )
    {
        string[] labels = EpochLabels(fif, epochs);
        if (
            epochs.Find(EpochData) is not { } data
            || fif.Number(epochs.Find(FirstSample)) is not { } first
            || fif.Number(epochs.Find(LastSample)) - first + 1 is not (>= 1 and double span)
            || labels.Length == 0
            || (long)span * (double)labels.Length * signals.Length * fif.TypeOf(data).Size != data.Size - ShapeBytes
        )
            throw fif.Damaged($"It does not hold the samples of its {Wording.Count(labels.Length, "epoch")}.");
        NumberType type = fif.TypeOf(data);
        int length = (int)span;
        byte[] row = new byte[length * type.Size];
        float[] Channel(int channel)
        {
            float[] values = new float[labels.Length * length];
            SampleScale scale = signals[channel].Scale;
            for (int epoch = 0; epoch < labels.Length; epoch++)
            {
                fif.Fill(data.Position + (epoch * signals.Length + channel) * row.Length, row);
                for (int sample = 0; sample < length; sample++)
                    values[epoch * length + sample] = scale.Apply(type.Read(row.AsSpan(sample * type.Size)));
            }
            return values;
        }
        var source = new SampleSource("FIF epochs", signals, labels.Length * length, indices => [.. indices.Select(Channel)]);
        return source.ToEpochs(file, options, recording, labels, first / signals[0].Rate);
    }

    /// <summary>The list has a sample, the code before and the code for each epoch. The names are as "left:1;right:2".</summary>
    private static string[] EpochLabels(FifFile fif, FifBlock epochs)
    {
        FifBlock? events = fif.Blocks(EventsBlock).FirstOrDefault(block => block.Parent == epochs);
        var names = new Dictionary<string, string>();
        foreach (string pair in fif.Text(events?.Find(Description)).Split(';', FileLimits.Events))
        {
            if (pair.LastIndexOf(':') is > 0 and int colon)
                names.TryAdd(pair[(colon + 1)..], pair[..colon]);
        }
        return
        [
            .. fif.Numbers(events?.Find(EventList))
                .Chunk(3)
                .Select(item => TextDecoding.Label(item[^1]))
                .Select(code => names.GetValueOrDefault(code, code)),
        ];
    }
}
