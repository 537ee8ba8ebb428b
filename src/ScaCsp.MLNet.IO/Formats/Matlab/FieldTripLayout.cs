namespace ScaCsp.MLNet.IO;

/// <summary>FieldTrip's raw and time-locked data: a struct with label, time and trial.</summary>
internal static class FieldTripLayout
{
    public static FileContent? Read(MatlabReader reader, MatValue variables)
    {
        if (
            variables
                .Fields.Select(name => variables[name])
                .Prepend(variables)
                .FirstOrDefault(item => item.Has("label", "time", "trial"))
            is not { } data
        )
            return null;
        string[] names = [.. data["label"].Labels.Take(FileLimits.Channels + 1)];
        MatValue firstTimes = data["time"] is MatCells times ? times.Items.FirstOrDefault(MatValue.Empty) : data["time"];
        if (firstTimes is not MatNumbers { IsVector: true, Count: > 1 } time)
            throw reader.Unusable("time", "a vector of seconds");
        double rate = data.Has("fsample")
            ? reader.Rate(data["fsample"], "fsample")
            : Math.Round((time.Count - 1) / (time.At(time.Count - 1) - time.At(0)), 3);
        if (!FileLimits.IsSampleRate(rate))
            throw reader.Unusable("time", "a rising vector of seconds");
        var (channels, samples) = (FileLimits.CheckChannels(reader.File, names.Length), time.Count);
        MatNumbers[] cells = [.. data["trial"].Items.Select(item => reader.Matrix(item, "trial"))];
        if (cells is [var whole] && whole.Shape[0] == channels)
            return reader
                .Source("FieldTrip", reader.Signals(channels, names, "", rate), cells, inColumns: false)
                .ToRecording(reader.File, reader.Options, reader.Recording);

        var array = data["trial"] as MatNumbers;
        int count = array?.Shape[0] ?? cells.Length;
        bool fits = array is null
            ? count > 0
                && cells.All(cell => cell.Shape.SequenceEqual([channels, samples]))
                && data["time"]
                    .Items.All(own => own is MatNumbers { Count: > 0 } stamps && Math.Abs(stamps.At(0) - time.At(0)) < 0.5 / rate)
            : array.Shape.SequenceEqual([count, channels, samples]);
        if (!fits)
            throw reader.Unusable("trial", "a set of trials with the same channels and times");
        float[] Channel(int channel)
        {
            float[] values = new float[count * samples];
            for (int trial = 0; trial < count; trial++)
            {
                var (first, stride) = array is null ? (channel, channels) : (trial + channel * count, count * channels);
                (array ?? cells[trial]).Copy(first, stride, new SampleScale(1, 0), values.AsSpan(trial * samples, samples));
            }
            return values;
        }
        // As in MNE, the class is the first column of trialinfo.
        string[] labels =
            data["trialinfo"] is MatNumbers info && info.Shape[0] == count
                ? [.. info.Labels.Take(count)]
                : throw reader.Unusable("trialinfo", "a matrix with each trial's class in its first column");
        var source = new SampleSource(
            "FieldTrip epochs",
            reader.Signals(channels, names, "", rate),
            (long)count * samples,
            indices => [.. indices.Select(Channel)]
        );
        return source.ToEpochs(reader.File, reader.Options, reader.Recording, labels, time.At(0));
    }
}
