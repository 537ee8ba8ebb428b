using System.Diagnostics;

namespace ScaCsp.Cli;

/// <summary>One run as it is recorded. It keeps time by the samples, so it waits while there are none.</summary>
internal sealed class CuedRecording : IDisposable
{
    // A cue that no page has shown for this long means that the tab is closed or hidden.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private readonly Recorder _recorder;
    private readonly int[] _picks;
    private readonly Queue<string>? _planned;
    private readonly Random _random = new();
    private double _nextAt = CuePlan.FirstRest,
        _latestTime = double.NaN;
    private long _offered;

    /// <param name="path">The file to write.</param>
    /// <param name="electrodes">The channels to keep.</param>
    /// <param name="rate">Samples per second.</param>
    /// <param name="planned">The cues to give; null to take the source's markers.</param>
    /// <param name="total">How many there are.</param>
    public CuedRecording(string path, ElectrodeMonitor electrodes, double rate, string[]? planned, int total)
    {
        (_recorder, _picks, Total) = (new Recorder(path, electrodes.Names, rate), electrodes.Picks, total);
        _planned = planned is null ? null : new(planned);
    }

    /// <summary>The cue to show now; null for rest.</summary>
    public string? Cue { get; private set; }

    /// <summary>Tells this cue from every other of the session.</summary>
    public string CueId { get; private set; } = "";

    /// <summary>Whether the page has shown the cue, so that the effort has begun.</summary>
    public bool IsShown { get; private set; }

    public int Done { get; private set; }

    public int Total { get; }

    public bool IsComplete { get; private set; }

    public bool IsUnwatched => Cue is not null && !IsShown && Stopwatch.GetElapsedTime(_offered) > Patience;

    private double Seconds => _recorder.Samples / _recorder.SampleRate;

    public void Add(SampleChunk chunk)
    {
        if (chunk.AfterBreak)
            _recorder.MarkBreak();
        float[] values = new float[chunk.Samples * _picks.Length];
        for (int t = 0; t < chunk.Samples; t++)
        {
            for (int channel = 0; channel < _picks.Length; channel++)
                values[t * _picks.Length + channel] = (float)chunk.Sample(t)[_picks[channel]];
        }
        _recorder.Write(values);
        _latestTime = chunk.Samples > 0 ? chunk.Times.Span[^1] : _latestTime;
        foreach (SourceMarker marker in _planned is null ? chunk.Markers : [])
            Begin(marker.Label, marker.Time, marker.Duration);
        if (Seconds >= _nextAt && (Cue is null || IsShown))
            MoveOn();
    }

    /// <summary>Stamps the cue with the time at which the page showed it, on the source's clock.</summary>
    public void Shown(string? id, double time)
    {
        if (Cue is not null && !IsShown && id == CueId)
            Begin(Cue, time, CuePlan.EffortSeconds);
    }

    public void Dispose() => _recorder.Dispose();

    private void Begin(string label, double time, double duration)
    {
        // If samples have stopped, the cue belongs to the next that comes.
        double onset = Math.Max(0, Seconds - 1 / _recorder.SampleRate + Math.Min(time - _latestTime, 1));
        _recorder.Mark(new RecordingEvent(onset, duration, label));
        (Cue, IsShown, _nextAt) = (label, true, onset + duration);
        Done++;
    }

    private void MoveOn()
    {
        if (Cue is not null)
        {
            (Cue, IsShown, _nextAt) = (null, false, Seconds + CuePlan.RestSeconds(_random));
        }
        else if (_planned is not null)
        {
            IsComplete = !_planned.TryDequeue(out string? next);
            (Cue, CueId, _offered) = (next, $"{Guid.NewGuid():N}", Stopwatch.GetTimestamp());
        }
    }
}
