namespace ScaCsp.MLNet.IO;

/// <summary>
/// A signal that arrives over time: an amplifier, lines of text, a replayed recording or the simulator. It notices when
/// samples stop, or come at another pace than their rate. Read it from one thread at a time. For a device of your own,
/// derive from it and write <see cref="Take"/>.
/// </summary>
public abstract class SignalSource : IDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(0.1);

    private readonly ArrivalWatch _watch = new();
    private double _latestTime;

    /// <summary>Describes the source.</summary>
    /// <param name="name">A name to show.</param>
    /// <param name="format">Its channels and rate.</param>
    protected SignalSource(string name, SourceFormat format)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(format);
        (Name, Format) = (name, format);
    }

    /// <summary>A name to show. A sender may have chosen it.</summary>
    public string Name { get; }

    /// <summary>The channels and rate of the latest chunk, or those to come.</summary>
    public SourceFormat Format { get; private set; }

    /// <summary>The clock by which it waits, and judges the pace.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;

    /// <summary>The present on the clock of the time stamps, for stamping a cue. Any thread may ask.</summary>
    public virtual double Now => Volatile.Read(ref _latestTime);

    /// <summary>Whether samples were coming and have stopped. The next one comes after a break.</summary>
    public bool HasStopped => _watch.HasStopped;

    /// <summary>Whether samples come at a pace of their own, so that decisions grow old. Those of a file do not.</summary>
    internal virtual bool IsLive => _watch.IsPaced;

    /// <summary>False if this library sets the pace, which then needs no watching.</summary>
    private protected virtual bool IsWatched => true;

    /// <summary>Gives what has arrived, at once. If nothing has, it waits for up to 0.1 s, and may give an empty chunk.</summary>
    /// <param name="cancellationToken">Stops the waiting.</param>
    /// <returns>Null when the signal has ended for good.</returns>
    public SampleChunk? Read(CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        double asked = Seconds();
        if (Take(LongestWait, cancellationToken) is not { } chunk)
            return null;
        Format = chunk.Format;
        if (chunk.Samples > 0)
            Volatile.Write(ref _latestTime, chunk.Times.Span[^1]);
        return IsWatched ? _watch.Review(chunk, asked, Seconds()) : chunk;
    }

    /// <summary>Lets go of the device or connection.</summary>
    public void Dispose()
    {
        Dispose(disposing: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Gives the samples that have arrived, as soon as there is one.</summary>
    /// <param name="wait">How long to wait for one, before giving an empty chunk.</param>
    /// <param name="cancellationToken">Stops the waiting.</param>
    /// <returns>Null when the signal has ended for good.</returns>
    protected abstract SampleChunk? Take(TimeSpan wait, CancellationToken cancellationToken);

    /// <summary>Lets go of the device or connection.</summary>
    /// <param name="disposing">False if a finalizer calls.</param>
    protected virtual void Dispose(bool disposing) { }

    /// <summary>The time on <see cref="TimeProvider"/>.</summary>
    private protected double Seconds() => (double)TimeProvider.GetTimestamp() / TimeProvider.TimestampFrequency;
}
