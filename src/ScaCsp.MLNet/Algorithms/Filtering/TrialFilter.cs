namespace ScaCsp.MLNet.Algorithms;

/// <summary>Band-passes whole trials into one or more bands and crops their margins. One thread at a time.</summary>
internal sealed class TrialFilter
{
    private readonly TrialLayout _layout;
    private readonly CausalFilter[] _filters;
    private readonly bool _zeroPhase;
    private readonly int _padding;
    private readonly Matrix _frames,
        _filtered;

    public TrialFilter(TrialLayout layout, IReadOnlyList<Section[]> bands, bool zeroPhase)
    {
        (_layout, _zeroPhase) = (layout, zeroPhase);
        _filters = [.. bands.Select(sections => new CausalFilter(sections, layout.Channels))];
        _padding = zeroPhase ? Butterworth.Padding(bands[0].Length) : 0;
        int frames = zeroPhase ? layout.Samples + 2 * _padding : layout.Samples - layout.MarginAfter;
        _frames = new Matrix(frames, CausalFilter.FrameLength(layout.Channels));
        _filtered = bands.Count > 1 ? _frames.Clone() : _frames;
    }

    public void Apply(ReadOnlySpan<float> trial, Span<float> output)
    {
        Interleave(trial);
        int first = _padding + _layout.MarginBefore,
            window = _layout.WindowSamples;
        foreach (CausalFilter filter in _filters)
        {
            if (_filtered != _frames)
                _frames.Values.CopyTo(_filtered.Values, 0);
            filter.Reset();
            for (int t = 0; t < _filtered.Rows; t++)
                filter.Step(_filtered[t]);
            if (_zeroPhase)
            {
                filter.Reset();
                for (int t = _filtered.Rows - 1; t >= first; t--)
                    filter.Step(_filtered[t]);
            }
            for (int channel = 0; channel < _layout.Channels; channel++, output = output[window..])
            {
                for (int t = 0; t < window; t++)
                    output[t] = (float)_filtered[first + t, channel];
            }
        }
    }

    // Ends are extended by odd reflection, which continues both value and slope.
    private void Interleave(ReadOnlySpan<float> trial)
    {
        int samples = _layout.Samples,
            used = _frames.Rows - 2 * _padding;
        for (int channel = 0; channel < _layout.Channels; channel++)
        {
            ReadOnlySpan<float> row = trial.Slice(channel * samples, samples);
            for (int t = 0; t < used; t++)
                _frames[_padding + t, channel] = row[t];
            for (int t = 1; t <= _padding; t++)
            {
                _frames[_padding - t, channel] = 2.0 * row[0] - row[t];
                _frames[_padding + samples - 1 + t, channel] = 2.0 * row[^1] - row[^(t + 1)];
            }
        }
    }
}
