using System.Collections.Concurrent;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet.Views;

/// <summary>
/// Computes the added column for a block of rows on several threads, keeping the other active columns beside it.
/// </summary>
internal sealed class LookAheadCursor : DataViewRowCursor
{
    private const int BlockRows = 512;

    private readonly DataViewRowCursor _input;
    private readonly ParallelWork _work;
    private readonly Delegate?[] _getters;
    private readonly ValueGetter<DataViewRowId> _getId;
    private readonly ValueGetter<VBuffer<float>> _getTrial;
    private readonly ConcurrentQueue<RowWorker> _workers = [];
    private readonly float[] _outputs;
    private Action<int>? _keepRow;
    private int _filled,
        _current = -1;
    private long _position = -1;
    private bool _inputEnded;

    public LookAheadCursor(ColumnMapper mapper, DataViewRowCursor input, DataViewSchema.Column[] active, ParallelWork work)
    {
        (Schema, _input, _work) = (mapper.OutputSchema, input, work);
        _outputs = new float[BlockRows * work.OutputSize];
        _getTrial = input.GetGetter<VBuffer<float>>(work.Trials.Column);
        _getId = Buffered(input.GetIdGetter(), static (in DataViewRowId from, ref DataViewRowId to) => to = from);
        _getters = new Delegate?[Schema.Count];
        foreach (DataViewSchema.Column column in active)
        {
            _getters[column.Index] ??=
                mapper.IsAdded(column) ? (ValueGetter<VBuffer<float>>)GetOutput
                : column.Type is VectorDataViewType vector
                    ? Generic.Call(BufferedVector<int>, vector.ItemType.RawType, column.Index)
                : Generic.Call(BufferedScalar<int>, column.Type.RawType, column.Index);
        }
    }

    private delegate void Copy<T>(in T from, ref T to);

    public override DataViewSchema Schema { get; }

    public override long Position => _position;

    public override long Batch => 0;

    /// <summary>Whether a block of such values is cheap to keep.</summary>
    public static bool IsSmall(DataViewType type) => type is PrimitiveDataViewType or VectorDataViewType { Size: > 0 and <= 256 };

    public override ValueGetter<DataViewRowId> GetIdGetter() => _getId;

    public override bool IsColumnActive(DataViewSchema.Column column) => _getters[column.Index] is not null;

    public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column) =>
        Cursors.As<TValue>(_getters[column.Index], column);

    public override bool MoveNext()
    {
        if (++_current >= _filled)
            FillBlock();
        _position = _filled > 0 ? _position + 1 : -1;
        return _filled > 0;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _input.Dispose();
        base.Dispose(disposing);
    }

    private void FillBlock()
    {
        (_filled, _current) = (0, 0);
        if (_inputEnded)
            return;
        var idle = new ConcurrentQueue<RowWorker>(_workers);
        RowTeam.Run(
            () => _filled < BlockRows && !(_inputEnded = !_input.MoveNext()),
            () => idle.TryDequeue(out var worker) ? worker : NewWorker()
        );
    }

    private RowWorker NewWorker()
    {
        var buffer = new TrialBuffer(_work.Trials);
        TrialFunction function = _work.CreateFunction();
        int slot = 0;
        var worker = new RowWorker(
            Read: () =>
            {
                slot = _filled++;
                _keepRow?.Invoke(slot);
                buffer.Fetch(_getTrial, _input.Position);
            },
            Compute: () =>
            {
                function(buffer.Values, OutputAt(slot));
                buffer.Release();
                return null;
            }
        );
        _workers.Enqueue(worker);
        return worker;
    }

    private Span<float> OutputAt(int slot) => _outputs.AsSpan(slot * _work.OutputSize, _work.OutputSize);

    private void GetOutput(ref VBuffer<float> value)
    {
        VBufferEditor<float> editor = VBufferEditor.Create(ref value, _work.OutputSize);
        OutputAt(_current).CopyTo(editor.Values);
        value = editor.Commit();
    }

    private Delegate BufferedScalar<T>(int column) =>
        Buffered(_input.GetGetter<T>(_input.Schema[column]), static (in T from, ref T to) => to = from);

    private Delegate BufferedVector<T>(int column) =>
        Buffered(_input.GetGetter<VBuffer<T>>(_input.Schema[column]), static (in VBuffer<T> from, ref VBuffer<T> to) =>
            from.CopyTo(ref to)
        );

    private ValueGetter<T> Buffered<T>(ValueGetter<T> source, Copy<T> copy)
    {
        var values = new T[BlockRows];
        _keepRow += slot => source(ref values[slot]);
        return (ref T value) => copy(in values[_current], ref value);
    }
}
