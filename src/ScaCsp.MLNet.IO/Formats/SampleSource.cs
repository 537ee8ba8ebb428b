namespace ScaCsp.MLNet.IO;

/// <summary>A file's signals, all at one rate, whose samples its reader can give on request.</summary>
/// <param name="Format">The format, for display.</param>
/// <param name="Signals">The signals.</param>
/// <param name="Samples">The samples of each, with any runs or epochs one after another.</param>
/// <param name="Read">Gives the signals with these indices, each scaled as its <see cref="Signal"/> says.</param>
internal sealed record SampleSource(string Format, IReadOnlyList<Signal> Signals, long Samples, Func<int[], float[][]> Read)
{
    /// <summary>Adds the events of trigger channels to those that <paramref name="recording"/> has, and builds it.</summary>
    public Recording ToRecording(InputFile file, ReadOptions options, RecordingBuilder recording)
    {
        Signal[] signals = WithRoles(options);
        foreach (int index in TriggerChannel.Sources(signals, options, recording))
            TriggerChannel.AddEvents(signals[index].Name, Checked(file, [index])[0], signals[index].Rate, recording, options);
        return Build(file, signals, options, recording);
    }

    /// <summary>
    /// Epochs of equal length, each with a label (empty if unknown) and starting <paramref name="start"/> seconds after its cue.
    /// They become a recording with breaks, unless the cue lies outside them, where a recording has no place for it.
    /// </summary>
    public FileContent ToEpochs(InputFile file, ReadOptions options, RecordingBuilder recording, string[] labels, double start)
    {
        double rate = Signals[0].Rate,
            cue = Math.Round(-start * rate);
        int length = (int)(Samples / labels.Length);
        if (!(cue >= 0 && cue < length))
        {
            recording.Warn(
                ReadFindings.Unfiltered,
                $"its epochs do not include their cue, so they are taken as already cut and filtered. "
                    + $"They get a band-pass only if one is asked for{Setting.Hint("Band")}."
            );
            return ToArchive(Build(file, WithRoles(options), options, recording), options, labels, start).WithinLimits(file);
        }
        int unlabelled = labels.Count(label => label.Length == 0);
        if (unlabelled > 0 && unlabelled < labels.Length)
            recording.Warn(
                ReadFindings.EventsSkipped,
                $"there is no event at time 0 in {Wording.Count(unlabelled, "epoch")}, so no trial either."
            );
        foreach (var (epoch, label) in labels.Index())
        {
            double first = (double)epoch * length;
            recording.AddBreak(first / rate);
            if (label.Length > 0 || unlabelled == labels.Length)
                recording.AddEvent(new((first + cue) / rate, 0, label.Length > 0 ? label : GdfCodes.UnknownCue));
        }
        return Build(file, WithRoles(options), options, recording);
    }

    private static TrialArchive ToArchive(Recording whole, ReadOptions options, string[] labels, double start)
    {
        int length = whole.Samples / labels.Length;
        RecordingChannel[] eeg = [.. whole.Channels.Where(channel => channel.Kind == ChannelKind.Eeg)];
        RecordingChannel[] channels = options.Channels is null && eeg.Length > 0 ? eeg : [.. whole.Channels];
        float[] Epoch(int index)
        {
            float[] values = new float[channels.Length * length];
            foreach (var (row, channel) in channels.Index())
                channel.Values.Slice(index * length, length).CopyTo(values.AsMemory(row * length));
            return values;
        }
        return new TrialArchive("epochs", labels.Length, channels.Length, length, Epoch)
        {
            Labels = labels,
            SampleRate = whole.SampleRate,
            Start = start,
            ChannelNames = [.. channels.Select(channel => channel.Name)],
            Findings = whole.Findings,
        };
    }

    private Signal[] WithRoles(ReadOptions options) =>
        [.. Signals.Select((signal, index) => TriggerChannel.Role(signal, options, index + 1))];

    private Recording Build(InputFile file, Signal[] signals, ReadOptions options, RecordingBuilder recording)
    {
        var choice = new ChannelChoice(file, signals, options);
        return recording.Build(Format, choice.Rate, choice, Checked(file, choice.Indices));
    }

    private float[][] Checked(InputFile file, int[] indices)
    {
        if (Samples == 0)
            throw file.Error($"it holds no samples. {Wording.ExportAgain}").As(ReadProblem.Empty);
        FileLimits.CheckSize(file, indices.Length, Samples);
        return Read(indices);
    }
}
