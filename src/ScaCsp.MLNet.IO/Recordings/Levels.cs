namespace ScaCsp.MLNet.IO;

/// <summary>A channel of codes, as its runs of equal values. A missing value counts as 0.</summary>
internal sealed class Levels
{
    private const int MostRuns = 2 * FileLimits.Events;

    private readonly List<(long Start, double Value)> _changes = [];
    private double _last = double.NaN;

    /// <summary>The number of samples.</summary>
    public long Count { get; private set; }

    /// <summary>Whether it changes too often to hold codes. The runs may then be incomplete.</summary>
    public bool IsNoise => _changes.Count - 1 > Math.Min(Count / 2, MostRuns - 2);

    public IEnumerable<Run> Runs =>
        _changes.Select((change, index) => new Run(change.Start, End(index) - change.Start, change.Value));

    public void Add(double value, long samples = 1)
    {
        value = double.IsFinite(value) ? value : 0;
        if (value != _last && _changes.Count < MostRuns)
            _changes.Add((Count, value));
        (_last, Count) = (value, Count + samples);
    }

    /// <summary>The same channel with other values, in which runs may have joined.</summary>
    public Levels Select(Func<double, double> convert)
    {
        var converted = new Levels();
        foreach (Run run in Runs)
            converted.Add(convert(run.Value), run.Length);
        return converted;
    }

    private long End(int run) => run + 1 < _changes.Count ? _changes[run + 1].Start : Count;

    public readonly record struct Run(long Start, long Length, double Value);
}
