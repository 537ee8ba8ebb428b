using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.Cli;

/// <summary>The last seconds of each EEG channel, their faults, and which of them the user wants.</summary>
internal sealed class ElectrodeMonitor
{
    private const double Seconds = 4,
        LaneMicrovolts = 100;
    private const int Columns = 200;

    private readonly SourceFormat _format;
    private readonly float[][] _raw,
        _shown;
    private readonly CausalFilter _filter;
    private readonly double[] _frame;
    private readonly HashSet<string> _unused = [];
    private Dictionary<string, string> _faults = [];
    private long _count,
        _judged;

    public ElectrodeMonitor(SourceFormat format)
    {
        _format = format;
        Picks = [.. Enumerable.Range(0, format.Channels.Count).Where(index => format.Channels[index].Kind == ChannelKind.Eeg)];
        if (Picks.Length == 0)
            throw Errors.Argument(
                $"No channel of this stream looks like EEG: {PlainText.List(format.ChannelNames)}. Name those that "
                    + $"are{Setting.With("ChannelNames")}."
            );
        Names = [.. Picks.Select(index => format.ChannelNames[index])];
        (_raw, _shown) = ([.. Picks.Select(_ => new float[Length])], [.. Picks.Select(_ => new float[Length])]);
        _filter = new CausalFilter(
            Butterworth.BandPass(new(1, Math.Min(40, 0.45 * format.SampleRate)), 4, format.SampleRate),
            Picks.Length
        );
        _frame = new double[CausalFilter.FrameLength(Picks.Length)];
    }

    /// <summary>The places of the EEG among the source's channels.</summary>
    public int[] Picks { get; }

    public string[] Names { get; }

    public string[] Used => [.. Names.Where(name => !_unused.Contains(name))];

    /// <summary>The first fault of an electrode that is used, in words; null if there is none.</summary>
    public string? Fault => Used.Where(_faults.ContainsKey).Select(name => $"{name}: {_faults[name]}").FirstOrDefault();

    private int Length => (int)Math.Ceiling(Seconds * _format.SampleRate);

    public void Use(string name, bool isUsed) => _ = isUsed ? _unused.Remove(name) : _unused.Add(name);

    public void Add(SampleChunk chunk)
    {
        if (chunk.AfterBreak)
            _filter.Reset();
        for (int t = 0; t < chunk.Samples; t++, _count++)
        {
            int at = (int)(_count % Length);
            for (int channel = 0; channel < Picks.Length; channel++)
                _raw[channel][at] = (float)(_frame[channel] = chunk.Sample(t)[Picks[channel]]);
            _filter.Step(_frame);
            for (int channel = 0; channel < Picks.Length; channel++)
                _shown[channel][at] = (float)_frame[channel];
            if (double.IsFinite(Rows.Sum(_frame)))
                continue;
            _filter.Reset();
            Array.Clear(_frame);
        }
    }

    public object Look()
    {
        Judge();
        float[][] shown = [.. _shown.Select(InOrder)];
        double[] sizes =
        [
            .. shown.Select(row => Math.Sqrt(row.Where(float.IsFinite).DefaultIfEmpty().Average(value => (double)value * value))),
        ];
        // Where the unit is not known, the lanes fit the median channel.
        double lane = IsInMicrovolts ? LaneMicrovolts : Math.Max(5 * sizes.Order().ElementAt(sizes.Length / 2), double.Epsilon);
        return new
        {
            Electrodes = Names
                .Select(
                    (name, channel) =>
                        new
                        {
                            Name = name,
                            IsUsed = !_unused.Contains(name),
                            Fault = _faults.GetValueOrDefault(name),
                            Size = Invariant($"{sizes[channel]:G3}{(IsInMicrovolts ? " µV" : "")}"),
                            Trace = TraceOf(shown[channel], lane),
                        }
                )
                .ToArray(),
            Scale = Invariant($"The last {Seconds} s, from 1 to 40 Hz. ")
                + (IsInMicrovolts ? Invariant($"A lane is ±{lane} µV.") : "The stream does not say its unit."),
        };
    }

    /// <summary>Looks for faults anew, at most twice for each second of signal.</summary>
    public void Judge()
    {
        if (_count - _judged < _format.SampleRate / 2 || _count < 2 * _format.SampleRate)
            return;
        _judged = _count;
        _faults = ChannelQuality
            .Check(
                [.. _raw.Select(row => InOrder(row)[^(int)(2 * _format.SampleRate)..])],
                _format.SampleRate,
                Names,
                IsInMicrovolts
            )
            .DistinctBy(problem => problem.Channel)
            .ToDictionary(problem => problem.Channel, problem => problem.Description);
    }

    private bool IsInMicrovolts => _format.Channels[Picks[0]].Unit == Units.Microvolts;

    // The lowest and the highest value of each column, where 100 is the edge of the lane.
    private static int?[] TraceOf(float[] values, double lane) =>
        [
            .. values
                .Chunk((values.Length + Columns - 1) / Columns)
                .SelectMany(column => (float[])[column.Min(), column.Max()])
                .Select(value => float.IsFinite(value) ? (int?)Math.Clamp(100 * value / lane, -100, 100) : null),
        ];

    private float[] InOrder(float[] ring) => [.. ring.AsSpan((int)(_count % Length)), .. ring.AsSpan(0, (int)(_count % Length))];
}
