using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>The latest window of a causally filtered stream, as the row that a band-pass step would have output.</summary>
internal sealed class FilteredWindow : DataViewRow
{
    private readonly CausalFilter[] _filters;
    private readonly double[] _frame;
    private readonly float[] _ring;
    private readonly int _channels,
        _length;
    private int _oldest;
    private long _position;

    public FilteredWindow(BandPassTransformer bandPass)
    {
        (_channels, _length) = (bandPass.OutputLayout.Channels, bandPass.OutputLayout.Samples);
        _filters = [.. bandPass.Sections.Select(sections => new CausalFilter(sections, _channels))];
        _frame = new double[CausalFilter.FrameLength(_channels)];
        _ring = new float[bandPass.OutputLayout.ValueCount];
        var builder = new DataViewSchema.Builder();
        builder.AddColumns([bandPass.OutputColumn]);
        Schema = builder.ToSchema();
    }

    public override DataViewSchema Schema { get; }

    // Later steps cache by position, so it moves with every sample.
    public override long Position => _position;

    public override long Batch => 0;

    public void Restart()
    {
        foreach (CausalFilter filter in _filters)
            filter.Reset();
    }

    public void Add(ReadOnlySpan<double> sample)
    {
        int next = _oldest;
        foreach (CausalFilter filter in _filters)
        {
            sample.CopyTo(_frame);
            filter.Step(_frame);
            for (int channel = 0; channel < _channels; channel++, next += _length)
                _ring[next] = (float)_frame[channel];
        }
        _oldest = (_oldest + 1) % _length;
        _position++;
    }

    public override bool IsColumnActive(DataViewSchema.Column column) => true;

    public override ValueGetter<DataViewRowId> GetIdGetter() =>
        (ref DataViewRowId id) => id = new DataViewRowId((ulong)_position, 0);

    public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column) =>
        Views.Cursors.As<TValue>((ValueGetter<VBuffer<float>>)Unroll, column);

    /// <summary>Writes the window as bands × channels × samples, for as many bands as there is room.</summary>
    public void CopyTo(Span<float> window)
    {
        for (int start = 0; start < Math.Min(_ring.Length, window.Length); start += _length)
        {
            _ring.AsSpan(start + _oldest, _length - _oldest).CopyTo(window[start..]);
            _ring.AsSpan(start, _oldest).CopyTo(window[(start + _length - _oldest)..]);
        }
    }

    private void Unroll(ref VBuffer<float> window)
    {
        VBufferEditor<float> editor = VBufferEditor.Create(ref window, _ring.Length);
        CopyTo(editor.Values);
        window = editor.Commit();
    }
}
