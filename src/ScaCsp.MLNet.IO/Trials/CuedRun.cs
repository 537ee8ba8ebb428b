namespace ScaCsp.MLNet.IO;

/// <summary>A cue of known class in a <see cref="CuedRun"/>.</summary>
/// <param name="Onset">Seconds from the recording's first sample, not counting breaks.</param>
/// <param name="Effort">Seconds that the effort lasts, as <see cref="Trial.Effort"/>; null if the file does not say.</param>
/// <param name="Class">The class.</param>
public sealed record RunCue(double Onset, double? Effort, string Class);

/// <summary>A whole recording, on the channels and at the rate of some trials or of a model, with its cues.</summary>
/// <param name="Recording">The signal, with all its events and breaks.</param>
/// <param name="Cues">The cues whose class is known, in order. A labelled block is one cue. There may be none.</param>
public sealed partial record CuedRun(Recording Recording, IReadOnlyList<RunCue> Cues)
{
    /// <summary>Reads a file again, and spells its cues' classes as the given ones are spelt.</summary>
    internal static CuedRun Of(SourceFile file, TrialLayout layout, IEnumerable<string> classes, CancellationToken cancellation)
    {
        var (whole, signals) =
            file.Read?.Invoke(cancellation)
            ?? throw new ArgumentException($"{file.Path}: it holds trials that are cut already. Give a continuous recording.");
        var recording = new Recording(whole)
        {
            SampleRate = signals.Rate,
            Discontinuities = signals.Edges[1..^1],
            BadChannels = [],
            Channels =
            [
                .. layout
                    .NamesOrNumbers()
                    .Select((name, index) => new RecordingChannel(name, Units.Microvolts, ChannelKind.Eeg, signals.Read(index))),
            ],
        };
        ILookup<string, string> known = classes.Distinct().ToLookup(Spelling.Key);
        RunCue Spelt(RunCue cue) => known[Spelling.Key(cue.Class)].ToArray() is [var name] ? cue with { Class = name } : cue;
        return new CuedRun(recording, [.. file.Cues.Select(Spelt)]);
    }
}
