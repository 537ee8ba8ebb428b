namespace ScaCsp.MLNet.IO;

/// <summary>Sends a recording or the simulator over Lab Streaming Layer, as a headset's program would.</summary>
public static class LslPlayer
{
    // A break is sent as a step of this many seconds in the time stamps.
    private const double ShortBreak = StreamingDecoder.LongestSplice / 2,
        LongBreak = 2 * StreamingDecoder.LongestSplice;

    /// <summary>
    /// Sends until the source ends or the token stops it. Markers go into a second stream, <c>NAME-markers</c>.
    /// </summary>
    /// <param name="source">The signal, at its own <see cref="PlayedSource.Speed"/>.</param>
    /// <param name="name">The stream's name.</param>
    /// <param name="waitsForReader">Whether to start only once the stream has a reader, who then gets every sample.</param>
    /// <param name="cancellationToken">Stops the sending.</param>
    /// <exception cref="InvalidOperationException">liblsl is missing. The message says how to install it.</exception>
    public static void Play(
        PlayedSource source,
        string name,
        bool waitsForReader = false,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        static (string, string, string) Describe(SourceChannel channel) =>
            (
                channel.Name,
                channel.Unit == Units.Microvolts ? "microvolts" : channel.Unit,
                channel.Kind == ChannelKind.Other ? "MISC" : channel.Kind.ToString().ToUpperInvariant()
            );
        using var markers = new LslOutlet(
            $"{name}-markers",
            "Markers",
            0,
            LslNative.Text,
            [("", "", "")],
            $"scacsp-play-{name}-markers"
        );
        using var signal = new LslOutlet(
            name,
            "EEG",
            source.Format.SampleRate,
            LslNative.Float32,
            [.. source.Format.Channels.Select(Describe)],
            $"scacsp-play-{name}"
        );
        while (waitsForReader && !signal.HasReaders)
            Task.Delay(TimeSpan.FromMilliseconds(10), cancellationToken).Wait(cancellationToken);
        double start = LslNative.LocalClock();
        while (source.Read(cancellationToken) is { } chunk)
        {
            start +=
                !chunk.AfterBreak ? 0
                : chunk.IsBreakShort ? ShortBreak
                : LongBreak;
            foreach (SourceMarker marker in chunk.Markers)
                markers.Push(marker.Label, start + marker.Time);
            for (int t = 0; t < chunk.Samples; t++)
                signal.Push(chunk.Sample(t), start + chunk.Times.Span[t], sendNow: t == chunk.Samples - 1);
        }
    }
}
