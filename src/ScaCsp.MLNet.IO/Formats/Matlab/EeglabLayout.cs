namespace ScaCsp.MLNet.IO;

/// <summary>
/// An EEGLAB dataset: the struct EEG or, since 2021, its fields as variables. The samples may be in an .fdt file beside it.
/// </summary>
internal static class EeglabLayout
{
    private const string Format = "EEGLAB";

    public static FileContent? Read(MatlabReader reader, MatValue variables)
    {
        MatValue[] places = [variables, variables["EEG"], variables["EEG"]["EEG"], variables["ALLEEG"]];
        if (Array.Find(places, place => place.Has("data", "srate", "nbchan", "pnts")) is not { } eeg)
        {
            return variables["ALLEEG"].Count + variables["EEG"].Items.Take(2).Count(item => item.Has("nbchan")) > 1
                ? throw reader.File.Error("it holds several EEGLAB datasets. Save each with pop_saveset.")
                : null;
        }
        double rate = reader.Rate(eeg["srate"], "EEG.srate");
        int length = Count(reader, eeg, "pnts"),
            epochs = eeg.Has("trials") ? Count(reader, eeg, "trials") : 1;
        Signal[] signals = Signals(reader, eeg, rate);
        long samples = (long)length * epochs;
        if (epochs > FileLimits.Events)
            throw reader.Unusable("EEG.trials", Invariant($"within the limit of {FileLimits.Events}"));
        using InputFile? data = eeg["data"] is MatText name
            ? InputFile.Open(DataFile(reader, name.Text), reader.File.Cancellation)
            : null;
        SampleSource source =
            data is not null ? External(reader, data, signals, samples, mayBeCutOff: epochs == 1)
            : eeg["data"] is MatNumbers numbers && numbers.Shape[0] == signals.Length && numbers.Count / signals.Length == samples
                ? reader.Source(Format, signals, [numbers], inColumns: false)
            : throw reader.Unusable("EEG.data", Invariant($"{signals.Length} channels × {length} samples × {epochs} epochs"));
        Event[] events = Events(reader, eeg);
        if (epochs > 1)
        {
            double start =
                eeg["xmin"].Number is { } first && double.IsFinite(first) ? first : throw reader.Unusable("EEG.xmin", "a time");
            string[] labels = EpochLabels(events, epochs, length, -start * rate);
            return (source with { Format = $"{Format} epochs" }).ToEpochs(
                reader.File,
                reader.Options,
                reader.Recording,
                labels,
                start
            );
        }
        foreach (var (type, position, duration, _) in events)
            reader.Recording.AddEvent(
                new(position / rate, duration / rate, type) { Role = type == "-99" ? EventRole.Restart : EventRole.Cue }
            );
        return source.ToRecording(reader.File, reader.Options, reader.Recording);
    }

    private static int Count(MatlabReader reader, MatValue eeg, string field) =>
        eeg[field].Number is >= 1 and <= int.MaxValue and double count && double.IsInteger(count)
            ? (int)count
            : throw reader.Unusable($"EEG.{field}", "a count of at least 1");

    private static Signal[] Signals(MatlabReader reader, MatValue eeg, double rate)
    {
        int count = FileLimits.CheckChannels(reader.File, Count(reader, eeg, "nbchan"));
        MatValue[] places = [.. eeg["chanlocs"].Items.Take(count + 1)];
        return
        [
            .. reader
                .Signals(count, places.Select(place => place["labels"].Text), Units.Microvolts, rate)
                .Select(
                    (signal, index) =>
                        places.Length == count
                            ? SignalTypes.Describe(index, signal.Name, places[index]["type"].Text, signal.Unit, rate)
                            : signal
                )
                .Select(signal => signal with { Type = new NumberType(NumberKind.Float, 4) }),
        ];
    }

    /// <summary>It is looked for beside the dataset only, whatever folder that names.</summary>
    private static string DataFile(MatlabReader reader, string stated)
    {
        string path = reader.File.Path,
            name = stated[(stated.LastIndexOfAny(['/', '\\', ':']) + 1)..];
        if (!name.EndsWith(".fdt", StringComparison.OrdinalIgnoreCase))
            throw reader.File.Error(
                $"its samples are in {Wording.Quote(name)}, not an .fdt file. Save it again with pop_saveset."
            );
        if (SideFiles.Beside(path, name) is { } found)
            return found;
        // People rename both files, which leaves the old name inside.
        found =
            SideFiles.Beside(path, Path.GetFileNameWithoutExtension(path) + ".fdt")
            ?? throw reader.File.Error($"its data file {Wording.Quote(name)} is not in the same folder. Keep the two together.");
        reader.Recording.Warn(
            ReadFindings.SideFile,
            $"its data file {Wording.Quote(name)} is not there, so {Path.GetFileName(found)} was read instead."
        );
        return found;
    }

    private static SampleSource External(MatlabReader reader, InputFile data, Signal[] signals, long samples, bool mayBeCutOff)
    {
        long held = data.Length / sizeof(float) / signals.Length;
        // With more than it should have, it belongs to another dataset, and its channels would be mixed up.
        if (held > samples || (held < samples && !mayBeCutOff))
        {
            throw data.Error(
                $"its {data.Length} bytes are not the {signals.Length} channels of {samples} samples that "
                    + $"{Path.GetFileName(reader.File.Path)} describes. Copy both files again."
            );
        }
        return new SampleSource(Format, signals, held, new DataRecords(data, 0, signals, samples, reader.Recording).Read);
    }

    private static Event[] Events(MatlabReader reader, MatValue eeg) =>
        eeg["event"].Count > FileLimits.Events
            ? throw reader.Unusable("EEG.event", Invariant($"within the limit of {FileLimits.Events} events"))
            :
            [
                .. eeg["event"]
                    .Items.Select(item => new Event(
                        item["type"].Text,
                        (item["latency"].Number ?? double.NaN) - 1,
                        item["duration"].Number is > 0 and < int.MaxValue and double duration ? duration : 0,
                        item["epoch"].Number - 1
                    ))
                    .Where(item => item.Type.Length > 0),
            ];

    /// <summary>The events at each epoch's time 0 or, where those tell no epochs apart, all of its events.</summary>
    private static string[] EpochLabels(Event[] events, int epochs, int length, double zero)
    {
        ILookup<double, Event> inEpoch = events.ToLookup(item => item.Epoch ?? Math.Floor((item.Position + 0.5) / length));
        string[] Labels(double reach) =>
            [
                .. Enumerable
                    .Range(0, epochs)
                    .Select(epoch =>
                        inEpoch[epoch].Where(item => Math.Abs(item.Position - (double)epoch * length - zero) < reach)
                    )
                    .Select(found => string.Join('/', found.Select(item => item.Type).Distinct())),
            ];
        string[] locked = Labels(reach: 1);
        return locked.Distinct().Count() > 1 ? locked : Labels(double.PositiveInfinity);
    }

    /// <summary>Position and duration are in samples. Position and epoch count from 0.</summary>
    private sealed record Event(string Type, double Position, double Duration, double? Epoch);
}
