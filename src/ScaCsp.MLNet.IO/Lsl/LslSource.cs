using System.Diagnostics;
using System.Numerics.Tensors;

namespace ScaCsp.MLNet.IO;

/// <summary>Which stream an <see cref="LslSource"/> reads, and how.</summary>
public sealed record LslOptions
{
    /// <summary>The stream's name or <see cref="LslStreamInfo.Id"/>. Unset, it is the one EEG stream that there is.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// Names for the stream's first channels, in order, in place of its own. The channels after them are no EEG.
    /// </summary>
    public IReadOnlyList<string>? ChannelNames { get; init; }

    /// <summary>How long to look for the stream.</summary>
    public TimeSpan Wait { get; init; } = TimeSpan.FromSeconds(10);
}

/// <summary>
/// A stream of Lab Streaming Layer, with voltages in µV and with the markers of the marker streams beside it. It notices lost
/// samples, and if the sender stops, it waits for a stream of the same name and type and carries on with that.
/// </summary>
public sealed class LslSource : SignalSource
{
    private const int MostInChunk = 512,
        MostWarnings = 5;

    // The share of elapsed time by which the two clocks may drift apart.
    private const double Drift = 1e-4;

    private readonly LslOptions _options;
    private Connection _connection;
    private Task<Connection?>? _search;
    private Task _closing = Task.CompletedTask;
    private (double Stamp, double[] Sample, double Lost)? _waiting;
    private double _offset = double.PositiveInfinity;
    private int _losses;
    private bool _isDisposed;

    private LslSource(Connection connection, LslOptions options)
        : base(connection.Signal.Stream.Name, connection.Channels.Format) => (_connection, _options) = (connection, options);

    /// <summary>The present on this computer's LSL clock, to which the time stamps are brought.</summary>
    public override double Now => LslNative.LocalClock();

    internal override bool IsLive => true;

    /// <summary>Finds a stream and connects to it.</summary>
    /// <param name="options">Which stream.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="InvalidOperationException">liblsl is missing. The message says how to install it.</exception>
    /// <exception cref="ArgumentException">There is no such stream, or several could be meant.</exception>
    public static LslSource Open(LslOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        long started = Stopwatch.GetTimestamp();
        while (true)
        {
            cancellationToken.ThrowIfCancellationRequested();
            IReadOnlyList<LslStreamInfo> streams = LslStreamInfo.FindAll();
            if (
                LslStreamInfo.Choose(streams, options.Name) is { } chosen
                && Connection.To(chosen, streams, options) is { } connection
            )
                return new(connection, options);
            if (Stopwatch.GetElapsedTime(started) < options.Wait)
                continue;
            string wanted = options.Name is null
                ? "No EEG stream was found"
                : $"No stream with samples is named {Wording.Quote(options.Name)}";
            throw streams.FirstOrDefault(stream => stream.IsSignal) is { } other
                ? Errors.Argument(
                    $"{wanted}. The streams are {Wording.List(streams.Select(stream => $"{stream}"))}. Choose "
                        + $"one{Setting.With("Lsl", other.Name)}."
                )
                : Errors.Argument($"{wanted}. Start the headset's own program, and switch on its Lab Streaming Layer output.");
        }
    }

    /// <inheritdoc/>
    protected override SampleChunk Take(TimeSpan wait, CancellationToken cancellationToken)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (Rejoined() is { } restart)
            return restart;
        if (_connection.Signal.IsLost)
        {
            cancellationToken.WaitHandle.WaitOne(wait);
            return new SampleChunk(Format);
        }
        var (values, stamps, lost) = (new List<double>(), new List<double>(), 0.0);
        // A pull of many samples would wait until it had them all. So this waits for one, and takes the rest that are there.
        while (
            stamps.Count < MostInChunk
            && (_waiting ??= Pull(stamps.Count == 0 ? wait.TotalSeconds : 0)) is { } next
            && (next.Lost == 0 || stamps.Count == 0)
        )
        {
            values.AddRange(next.Sample);
            stamps.Add(next.Stamp);
            (lost, _waiting) = (lost + next.Lost, null);
        }
        // The sample that came soonest after its stamp shows how the clocks differ, also where the sender stamps with the date.
        if (stamps.Count > 0)
            _offset = Math.Min(
                lost > StreamingDecoder.LongestSplice
                    ? double.PositiveInfinity
                    : _offset + Drift * stamps.Count / Format.SampleRate,
                Now - stamps[^1]
            );
        return new SampleChunk(Format, values.ToArray(), stamps.Select(stamp => stamp + _offset).ToArray())
        {
            AfterBreak = lost > 0,
            IsBreakShort = lost <= StreamingDecoder.LongestSplice,
            Markers = [.. PullMarkers()],
            Findings = lost > 0 && !HasStopped && ++_losses <= MostWarnings ? [LossOf(lost)] : [],
        };
    }

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        if (disposing && !_isDisposed)
        {
            _isDisposed = true;
            _connection.Dispose();
            // liblsl crashes a process that exits while a call is under way.
            ((Task?)_search)
                ?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing)
                .GetAwaiter()
                .GetResult();
            if (_search is { IsCompletedSuccessfully: true })
                _search.Result?.Dispose();
            _closing.Wait();
        }
        base.Dispose(disposing);
    }

    private Finding LossOf(double seconds) =>
        StreamFindings.LostSamples.Create(
            (
                double.IsFinite(seconds)
                    ? Invariant($"About {seconds:0.00} s of samples were lost")
                    : "The sender's clock was set back"
            ) + (_losses < MostWarnings ? $" (loss {_losses})." : ". Further losses are not told.")
        );

    private (double, double[], double)? Pull(double seconds)
    {
        double[] sample = new double[Format.Channels.Count];
        if (_connection.Signal.Pull(sample, seconds) is not { } stamp)
            return null;
        TensorPrimitives.Multiply(sample, _connection.Channels.Factors, sample);
        return (stamp, sample, _connection.Stamps.LostBefore(stamp));
    }

    // A marker whose sender keeps another clock than the signal's is stamped as it arrives.
    private IEnumerable<SourceMarker> PullMarkers()
    {
        const double Plausible = 5;
        foreach (LslInlet inlet in _connection.Markers)
        {
            while (!inlet.IsLost && inlet.PullMarker() is var (stamp, label))
                yield return new SourceMarker(Math.Abs(stamp + _offset - Now) < Plausible ? stamp + _offset : Now, label);
        }
    }

    // A sender that hangs is not lost to liblsl, so the search also runs while there is silence.
    private SampleChunk? Rejoined()
    {
        if (_search is null && (_connection.Signal.IsLost || HasStopped))
        {
            var (old, isLost) = (_connection.Signal.Stream, _connection.Signal.IsLost);
            _search = Task.Run(() => Connection.ToSuccessor(old, isLost, _options));
        }
        if (_search is not { IsCompleted: true } search)
            return null;
        _search = null;
        if (search.GetAwaiter().GetResult() is not { } found)
            return null;
        if (!_connection.Signal.IsLost && !HasStopped)
        {
            found.Dispose();
            return null;
        }
        _closing = Task.WhenAll(_closing, Task.Run(_connection.Dispose));
        (_connection, _waiting, _offset) = (found, null, double.PositiveInfinity);
        return new SampleChunk(found.Channels.Format.IsLike(Format) ? Format : found.Channels.Format)
        {
            AfterBreak = true,
            Findings =
            [
                StreamFindings.SenderRestarted.Create($"The stream {found.Signal.Stream} is back, at {DateTime.Now:HH:mm:ss}."),
            ],
        };
    }

    private sealed record Connection(LslInlet Signal, LslChannels Channels, LslInlet[] Markers) : IDisposable
    {
        public StampWatch Stamps { get; } = new(Channels.Format.SampleRate);

        public static Connection? To(LslStreamInfo stream, IReadOnlyList<LslStreamInfo> all, LslOptions options)
        {
            // Markers first, so that none is missed for a sample that is read.
            LslInlet[] markers = [.. all.Where(other => other.IsMarkers).Select(LslInlet.Open).OfType<LslInlet>()];
            LslInlet? signal = LslInlet.Open(stream);
            Connection? connection = null;
            try
            {
                return connection = signal is null
                    ? null
                    : new(signal, LslChannels.Of(signal.Description, options.ChannelNames), markers);
            }
            finally
            {
                foreach (LslInlet? inlet in connection is null ? markers.Append(signal) : [])
                    inlet?.Dispose();
            }
        }

        // Only a sender on the same computer is a restart. One of that name elsewhere is another person's headset.
        public static Connection? ToSuccessor(LslStreamInfo old, bool isLost, LslOptions options)
        {
            IReadOnlyList<LslStreamInfo> streams = LslStreamInfo.FindAll();
            LslStreamInfo[] alike =
            [
                .. streams.Where(stream =>
                    stream.IsSignal
                    && (stream.Name, stream.Type, stream.Host) == (old.Name, old.Type, old.Host)
                    && (isLost || stream.Id != old.Id)
                ),
            ];
            // The user's names were for the channels that the stream had then.
            return alike is [var only]
                ? To(only, streams, only.Channels == old.Channels ? options : options with { ChannelNames = null })
                : null;
        }

        public void Dispose()
        {
            Signal.Dispose();
            Array.ForEach(Markers, inlet => inlet.Dispose());
        }
    }
}
