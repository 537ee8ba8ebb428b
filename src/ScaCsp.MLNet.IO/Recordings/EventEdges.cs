namespace ScaCsp.MLNet.IO;

/// <summary>The samples at which a recording's events start and end.</summary>
internal sealed class EventEdges
{
    private const double LongestJitterSeconds = 0.05;

    private readonly double[] _starts;
    private readonly double[] _edges;
    private readonly double _tolerance;

    public EventEdges(Recording recording)
    {
        double rate = recording.SampleRate;
        _starts = [.. recording.Events.Select(item => Math.Round(item.Onset * rate)).Distinct().Order()];
        _edges = [.. _starts.Union(recording.Events.Select(item => Math.Round((item.Onset + item.Duration) * rate))).Order()];
        // Where events are dense, only an exact match means anything.
        _tolerance = Math.Max(1, Math.Min(LongestJitterSeconds * rate, recording.Samples / (40.0 * _edges.Length)));
    }

    /// <summary>
    /// Whether a channel's changes keep time with the events: at their edges or, with <paramref name="allowsLag"/>, at a fixed
    /// time from their starts. Half of the changes will do, since the other half may end pulses of any length.
    /// </summary>
    public bool Explain(List<int> changes, bool allowsLag)
    {
        const int FewestAtOneLag = 4;
        double needed = 0.45 * changes.Count;
        int atEdges = changes.Count(sample => Lag(_edges, sample) <= _tolerance);
        if (atEdges == changes.Count || atEdges >= Math.Max(2, needed))
            return true;
        double[] lags = [.. changes.Select(sample => Lag(_starts, sample)).Where(double.IsFinite).Order()];
        int run = (int)Math.Ceiling(Math.Max(FewestAtOneLag, needed));
        return allowsLag && lags.Skip(run - 1).Where((lag, index) => lag - lags[index] <= 2 * _tolerance).Any();
    }

    /// <summary>The samples since the last edge, which may be a little in the future; NaN before the first.</summary>
    private double Lag(double[] edges, int sample)
    {
        int found = Array.BinarySearch(edges, sample + _tolerance),
            last = found >= 0 ? found : ~found - 1;
        return last >= 0 ? sample - edges[last] : double.NaN;
    }
}
