namespace ScaCsp.MLNet.IO;

/// <summary>Judges by when chunks arrive whether a source has stopped, and at what pace it sends. Times are in seconds.</summary>
internal sealed class ArrivalWatch
{
    private const double Patience = 1.5,
        LongestBurst = 5,
        BetweenBursts = 0.25,
        ShortestWait = 0.0005,
        PaceWindow = 4,
        PaceTolerance = 0.05,
        FastestPace = 10;

    private double? _lastArrival,
        _windowStart;
    private double _burst,
        _lastPace = 1;
    private long _inWindow,
        _received;
    private bool _wasEmpty,
        _warnedOfPace;

    public bool HasStopped { get; private set; }

    /// <summary>Whether the reader keeps waiting for samples that come at something like their rate.</summary>
    public bool IsPaced { get; private set; }

    /// <summary>The chunk, with the break and the findings that its timing shows.</summary>
    public SampleChunk Review(SampleChunk chunk, double asked, double arrived)
    {
        if (chunk.Samples == 0)
            return ReviewSilence(chunk, arrived);
        if (HasStopped)
            chunk = chunk with { AfterBreak = true, IsBreakShort = false };
        if (chunk.AfterBreak)
            _windowStart = null;
        // Only a reader that had to wait knows that it has all the samples so far.
        if ((_wasEmpty || arrived - asked >= ShortestWait) && MeasurePace(chunk.Format.SampleRate, arrived) is { } finding)
            chunk = chunk with { Findings = [.. chunk.Findings, finding] };

        double gap = arrived - (_lastArrival ?? arrived);
        _burst = (gap >= BetweenBursts ? 0 : Math.Max(0, _burst - gap)) + chunk.Samples / chunk.Format.SampleRate;
        (_lastArrival, _wasEmpty, HasStopped) = (arrived, false, false);
        _inWindow += chunk.Samples;
        _received += chunk.Samples;
        return chunk;
    }

    private SampleChunk ReviewSilence(SampleChunk chunk, double now)
    {
        _wasEmpty |= chunk.Markers.Count == 0 && chunk.Findings.Count == 0;
        // A sender that buffers its output is silent for as long as each burst lasts.
        double patience = _burst <= LongestBurst ? Math.Max(Patience, 1.5 * _burst) : Patience;
        if (HasStopped || !(now - _lastArrival >= patience))
            return chunk;
        HasStopped = true;
        Finding stop = StreamFindings.SourceStopped.Create(
            $"The source has stopped after {Wording.Count(_received, "sample")}: none has come for {patience:0.0} s."
        );
        return chunk with { Findings = [.. chunk.Findings, stop] };
    }

    private Finding? MeasurePace(double rate, double now)
    {
        if (_windowStart is not { } start)
        {
            (_windowStart, _inWindow, _lastPace) = (now, 0, 1);
            return null;
        }
        if (now - start < PaceWindow)
            return null;
        double pace = _inWindow / (now - start) / rate,
            before = _lastPace;
        (_windowStart, _inWindow, _lastPace, IsPaced) = (now, 0, pace, pace < FastestPace);

        // One window can hold a hiccup. Two that agree show the sender's own pace.
        bool isOff = Math.Abs(pace - 1) > PaceTolerance && Math.Abs(before - 1) > PaceTolerance;
        if (_warnedOfPace || !IsPaced || !isOff || Math.Abs(pace / before - 1) > 2 * PaceTolerance)
            return null;
        _warnedOfPace = true;
        double measured = rate * (pace + before) / 2;
        return StreamFindings
            .WrongPace.Create(
                $"Samples arrive at about {measured:0} Hz, but are taken as {rate:0.##} Hz, so every rhythm is misjudged. "
                    + $"If that is the device's rate, give it{Setting.With(nameof(TrialOptions.SampleRate))}, or set the "
                    + $"device to {rate:0.##} Hz."
            )
            .WithEvidence("measuredRate", measured);
    }
}
