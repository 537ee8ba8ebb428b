namespace ScaCsp.MLNet.IO;

/// <summary>
/// A simulated person with an eight-channel headset, who imagines what <see cref="Intention"/> says. The signal never ends,
/// and is the same for the same options and intentions. It is for trying a program out, and says nothing about real people.
/// </summary>
public sealed class SimulatedSource : PlayedSource
{
    // The end of an OpenBCI amplifier's range, in µV.
    private const double Rail = 187_500;

    private readonly SimulatedHead _head;
    private readonly Queue<RecordingEvent> _cues;
    private SourceMarker? _cue;

    /// <summary>Starts at rest.</summary>
    /// <param name="options">The person, the sitting and the cues.</param>
    /// <exception cref="ArgumentException">The skill or the rate is out of range.</exception>
    public SimulatedSource(SimulatorOptions? options = null)
        : base("Simulated headset", FormatOf(options ??= new()))
    {
        _head = new SimulatedHead(options);
        _cues = new(options.Cues.OrderBy(cue => cue.Onset));
    }

    /// <summary>The movements that the person can imagine: left, right and feet.</summary>
    public static IReadOnlyList<string> Intentions { get; } = [SimulatedHead.Left, SimulatedHead.Right, SimulatedHead.Feet];

    /// <summary>
    /// What the person imagines from now on: one of <see cref="Intentions"/>, in any case. Anything else is rest. The rhythms
    /// follow within a second. Any thread may set it, and a cue of the options goes before it.
    /// </summary>
    public string? Intention { get; set; }

    /// <summary>The name of a channel whose electrode has come off, which rails it; null for none.</summary>
    public string? LooseElectrode { get; set; }

    /// <summary>Gives the next stretch of signal at once, with the cues in it as events.</summary>
    /// <param name="seconds">Its length.</param>
    public Recording Record(double seconds)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(seconds);
        SampleChunk chunk = Next((int)Math.Ceiling(seconds * Format.SampleRate))!;
        double[,] rows = new double[Format.Channels.Count, chunk.Samples];
        for (int t = 0; t < chunk.Samples; t++)
        {
            for (int channel = 0; channel < Format.Channels.Count; channel++)
                rows[channel, t] = chunk.Sample(t)[channel];
        }
        double start = chunk.Times.Span[0];
        return Recording.FromSamples(
            rows,
            Format.SampleRate,
            Format.ChannelNames,
            chunk.Markers.Select(cue => new RecordingEvent(cue.Time - start, cue.Duration, cue.Label))
        );
    }

    private protected override SampleChunk Make(int most)
    {
        int width = Format.Channels.Count,
            loose = Format.ChannelNames.ToList().IndexOf(LooseElectrode ?? "");
        double[] values = new double[most * width],
            times = TimesOf(most);
        List<SourceMarker> markers = MarkersBefore((Position + most) / Format.SampleRate, _cues);
        for (int t = 0, begun = 0; t < most; t++)
        {
            while (begun < markers.Count && markers[begun].Time < (Position + t + 1) / Format.SampleRate)
                _cue = markers[begun++];
            Span<double> sample = values.AsSpan(t * width, width);
            _head.Fill(sample, times[t] < _cue?.Time + _cue?.Duration ? _cue!.Label : Intention);
            if (loose >= 0)
                sample[loose] = Rail;
        }
        return new SampleChunk(Format, values, times) { Markers = markers };
    }

    private static SourceFormat FormatOf(SimulatorOptions options)
    {
        if (options.Skill is not (>= 0 and <= 1))
            throw new ArgumentException(Invariant($"The skill must lie between 0 and 1, not {options.Skill}."));
        if (options.SampleRate is not (>= 100 and <= 10_000))
            throw new ArgumentException(Invariant($"The simulator runs at 100 to 10,000 Hz, not {options.SampleRate}."));
        return new SourceFormat(SimulatedHead.ChannelNames.Select(name => new SourceChannel(name)), options.SampleRate);
    }
}
