using System.Diagnostics;

namespace ScaCsp.MLNet.IO;

/// <summary>Plays a recording through a decoder as an amplifier would, and compares the commands with its cues.</summary>
public sealed class Replay
{
    /// <summary>Prepares a recording that has been read already.</summary>
    /// <param name="recording">The recording.</param>
    /// <param name="cues">The trials, each labelled with its class. Those of no class that is a command count as rest.</param>
    public Replay(Recording recording, IEnumerable<RecordingEvent> cues)
    {
        ArgumentNullException.ThrowIfNull(recording);
        ArgumentNullException.ThrowIfNull(cues);
        (Recording, Cues) = (recording, [.. cues.OrderBy(cue => cue.Onset)]);
    }

    /// <summary>The signal.</summary>
    public Recording Recording { get; }

    /// <summary>The trials whose class is known. There may be none.</summary>
    public IReadOnlyList<RecordingEvent> Cues { get; }

    /// <summary>Reads a file's channels and events as the model's training files were read.</summary>
    /// <param name="model">The model.</param>
    /// <param name="path">A continuous recording, with or without events.</param>
    /// <param name="options">Events and labels, where they are not the model's own.</param>
    /// <exception cref="ArgumentException">The file holds cut trials, or does not fit the model or the options.</exception>
    public static Replay Load(SavedModel model, string path, TrialOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        var run = CuedRun.Read(model, path, options);
        // An end marker counts for continuous control, which is trained by it. Other models keep to the events' own durations.
        bool isControl = model.Pipeline.FindStep<ControlTransformer>() is not null;
        ILookup<double, RecordingEvent> events = run.Recording.Events.ToLookup(item => item.Onset);
        double DurationOf(RunCue cue) =>
            isControl ? cue.Effort ?? 0 : events[cue.Onset].Select(item => item.Duration).DefaultIfEmpty().Max();
        return new Replay(run.Recording, run.Cues.Select(cue => new RecordingEvent(cue.Onset, DurationOf(cue), cue.Class)));
    }

    /// <summary>Resets the decoder and pushes the whole recording. A break in the recording is a dropout.</summary>
    /// <param name="decoder">A decoder, whose channels are found in the recording by name.</param>
    /// <param name="onDecision">Called with each decision, and its command or null.</param>
    /// <param name="options">The commands, the speed and the length of a trial.</param>
    /// <param name="cancellationToken">Stops the playing.</param>
    /// <returns>The report, or null if no cue asks for one of the model's commands.</returns>
    /// <exception cref="ArgumentException">The recording has other channels or another sample rate than the decoder.</exception>
    public CommandReport? Play(
        StreamingDecoder decoder,
        Action<Decision, string?>? onDecision = null,
        ReplayOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(decoder);
        options ??= new ReplayOptions();
        if (options.TrialLength is not (null or > 0))
            throw new ArgumentException(Invariant($"A trial must last a positive number of seconds, not {options.TrialLength}."));
        var (detector, commands) = (new CommandDetector(decoder, options.Commands), new List<RecordingEvent>());
        void Hear(Decision decision)
        {
            string? command = detector.Update(decision);
            if (command is not null)
                commands.Add(new RecordingEvent(decision.EndSample / Recording.SampleRate, 0, command));
            onDecision?.Invoke(decision, command);
        }
        Push(decoder, Hear, options.RealTime, cancellationToken);

        double rate = Recording.SampleRate,
            window = decoder.Layout.WindowSamples / rate,
            windowEnd = (decoder.Layout.WindowStart ?? 0) + window;
        double EffortOf(RecordingEvent cue) =>
            options.TrialLength
            ?? (
                decoder.Control is { } control
                    ? (cue.Duration > 0 ? cue.Duration : control.Effort)
                    : Math.Max(cue.Duration, windowEnd)
            );
        RecordingEvent[] trials =
        [
            .. Cues.Where(cue => decoder.Classes.Contains(cue.Label) && cue.Label != detector.RestClass)
                .Select(cue => CommandReport.Counted(cue with { Duration = EffortOf(cue) }, window)),
        ];
        return trials.Length > 0 ? new(trials, commands, decoder.WarmUpSamples / rate, Recording.Samples / rate) : null;
    }

    private void Push(StreamingDecoder decoder, Action<Decision> onDecision, bool realTime, CancellationToken cancellation)
    {
        ReadOnlyMemory<float>[] channels = [.. ChannelsFor(decoder).Select(index => Recording.Channels[index].Values)];
        HashSet<int> breaks = [.. Recording.Discontinuities],
            brief = [.. Recording.ShortBreaks];
        float[] sample = new float[channels.Length];
        long started = Stopwatch.GetTimestamp();
        decoder.Reset();
        for (int t = 0; t < Recording.Samples; t++)
        {
            double early = realTime ? (t + 1) / Recording.SampleRate - Stopwatch.GetElapsedTime(started).TotalSeconds : 0;
            if (early > 0)
                cancellation.WaitHandle.WaitOne((int)Math.Ceiling(1000 * early));
            cancellation.ThrowIfCancellationRequested();
            if (brief.Contains(t))
                decoder.Splice();
            else if (breaks.Contains(t))
                decoder.Interrupt();
            for (int channel = 0; channel < sample.Length; channel++)
                sample[channel] = channels[channel].Span[t];
            decoder.Push(sample, onDecision);
        }
    }

    private int[] ChannelsFor(StreamingDecoder decoder)
    {
        if (!decoder.Layout.HasSampleRate(Recording.SampleRate))
        {
            throw new ArgumentException(
                Invariant(
                    $"{Recording.FilePath}: it is sampled at {Recording.SampleRate} Hz, but the model at {decoder.SampleRate} Hz."
                )
            );
        }
        return decoder.ChannelNames.Count > 0
                ? ChannelMatcher.Match(decoder.ChannelNames, [.. Recording.Channels.Select(channel => channel.Name)])
            : Recording.Channels.Count == decoder.Channels ? [.. Enumerable.Range(0, decoder.Channels)]
            : throw new ArgumentException(
                $"{Recording.FilePath}: it has {Wording.Count(Recording.Channels.Count, "channel")}, but the model has "
                    + $"{decoder.Channels}, without names. Read only the model's channels, in its order."
            );
    }
}
