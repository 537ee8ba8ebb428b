namespace ScaCsp.MLNet.IO;

/// <summary>
/// A source whose samples this library makes or plays, at any speed. Its clock is the seconds of signal so far.
/// </summary>
public abstract class PlayedSource : SignalSource
{
    // Seconds of signal. Chunks are short, so that a cue or an intention takes effect on time at any speed.
    private const double LongestChunk = 0.05,
        ShortestChunk = 0.02;

    private double? _lastAsked;
    private double _owed;

    private protected PlayedSource(string name, SourceFormat format)
        : base(name, format) { }

    /// <summary>Seconds of signal for each second of waiting; 1 by default. With infinity it never waits.</summary>
    /// <exception cref="ArgumentException">It is not positive.</exception>
    public double Speed
    {
        get;
        set => field = value > 0 ? value : throw new ArgumentException(Invariant($"The speed must be positive, not {value}."));
    } = 1;

    internal override bool IsLive => double.IsFinite(Speed);

    private protected override bool IsWatched => false;

    /// <summary>The samples given so far.</summary>
    private protected long Position { get; private set; }

    /// <inheritdoc/>
    protected sealed override SampleChunk? Take(TimeSpan wait, CancellationToken cancellationToken)
    {
        double speed = Speed;
        int most = (int)Math.Ceiling(LongestChunk * Format.SampleRate);
        return Next(double.IsFinite(speed) ? Math.Min(most, WaitForSamples(speed, wait, cancellationToken)) : most);
    }

    /// <summary>Up to this many samples, without waiting; null at the end.</summary>
    private protected SampleChunk? Next(int most)
    {
        SampleChunk? chunk = Make(most);
        Position += chunk?.Samples ?? 0;
        _owed = Math.Max(0, _owed - (chunk?.Samples ?? 0));
        return chunk;
    }

    /// <summary>Up to this many samples from <see cref="Position"/> on; null at the end.</summary>
    private protected abstract SampleChunk? Make(int most);

    private protected double[] TimesOf(int samples)
    {
        double[] times = new double[samples];
        for (int t = 0; t < samples; t++)
            times[t] = (Position + t) / Format.SampleRate;
        return times;
    }

    /// <summary>Takes the events before a time off the queue.</summary>
    private protected static List<SourceMarker> MarkersBefore(double end, Queue<RecordingEvent> events)
    {
        var markers = new List<SourceMarker>();
        while (events.TryPeek(out RecordingEvent? next) && next.Onset < end)
            markers.Add(new SourceMarker(events.Dequeue().Onset, next.Label, next.Duration));
        return markers;
    }

    private int WaitForSamples(double speed, TimeSpan wait, CancellationToken cancellation)
    {
        double perSecond = speed * Format.SampleRate;
        void CatchUp()
        {
            // A machine that falls far behind skips time, and does not race to make up for it.
            double now = Seconds();
            _owed = Math.Min(_owed + (now - (_lastAsked ?? now)) * perSecond, Math.Max(1, 2 * perSecond));
            _lastAsked = now;
        }
        CatchUp();
        double early = (Math.Max(1, ShortestChunk * Format.SampleRate) - _owed) / perSecond;
        if (early > 0)
        {
            var delay = TimeSpan.FromMilliseconds(Math.Ceiling(1000 * Math.Min(early, wait.TotalSeconds)));
            Task.Delay(delay, TimeProvider, cancellation).Wait(cancellation);
            CatchUp();
        }
        return (int)Math.Min(_owed, int.MaxValue);
    }
}
