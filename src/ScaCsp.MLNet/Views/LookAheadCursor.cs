using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Views;

/// <summary>
/// Computes the added column for a block of rows on several threads, keeping the other active columns beside it. An error
/// is kept too, until the call that would have met it without looking ahead.
/// </summary>
internal sealed class LookAheadCursor : DataViewRowCursor
{
    // Enough rows to share out, in no more memory than stays in the cache.
    private const int FewestRows = 8,
        MostRows = 512,
        BlockValues = 1 << 19;

    private readonly DataViewRowCursor _input;
    private readonly ParallelWork _work;
    private readonly RowTeam _team;
    private readonly Delegate?[] _getters;
    private readonly ValueGetter<DataViewRowId> _getId;
    private readonly ValueGetter<VBuffer<float>> _getTrial;
    private readonly (TrialBuffer? Trial, int Row)[] _slots = new (TrialBuffer?, int)[RowTeam.Slots];
    private readonly (long Position, ExceptionDispatchInfo? Error)[] _rows;
    private readonly float[] _outputs;
    private Action<int>? _keepRow;
    private ExceptionDispatchInfo? _moveError;
    private int _filled,
        _current = -1;
    private bool _inputEnded,
        _disposed;

    public LookAheadCursor(ColumnMapper mapper, DataViewRowCursor input, DataViewSchema.Column[] active, ParallelWork work)
    {
        (Schema, _input, _work, _team) = (mapper.OutputSchema, input, work, new RowTeam(CreateCompute));
        _rows = new (long, ExceptionDispatchInfo?)[Math.Clamp(BlockValues / work.OutputSize, FewestRows, MostRows)];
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
        _outputs = ArrayPool<float>.Shared.Rent(_rows.Length * work.OutputSize);
    }

    private delegate void Copy<T>(in T from, ref T to);

    public override DataViewSchema Schema { get; }

    public override long Position => IsOnRow ? _rows[_current].Position : -1;

    public override long Batch => 0;

    private bool IsOnRow => (uint)_current < (uint)_filled;

    private int Current => IsOnRow ? _current : throw new InvalidOperationException("The cursor is not on a row.");

    /// <summary>Whether the added column is wanted, and a block of the wanted columns is cheap to keep.</summary>
    public static bool Suits(ColumnMapper mapper, DataViewSchema.Column[] active) =>
        mapper.Parallel is { OutputSize: <= BlockValues }
        && active.Any(mapper.IsAdded)
        && active.All(column =>
            mapper.IsAdded(column) || column.Type is PrimitiveDataViewType or VectorDataViewType { Size: > 0 and <= 256 }
        );

    public override ValueGetter<DataViewRowId> GetIdGetter() => _getId;

    public override bool IsColumnActive(DataViewSchema.Column column) => _getters[column.Index] is not null;

    public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column) =>
        Cursors.As<TValue>(_getters[column.Index], column);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool MoveNext()
    {
        Cancellation.ThrowIfRequested();
        if (++_current < _filled)
            return true;
        (_filled, _current) = (0, 0);
        if (!_inputEnded && _moveError is null)
            _team.Run(TryRead);
        if (_filled == 0 && _moveError is { } error)
        {
            _moveError = null;
            error.Throw();
        }
        return _filled > 0;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && !_disposed)
        {
            (_disposed, _inputEnded, _filled, _moveError) = (true, true, 0, null);
            ArrayPool<float>.Shared.Return(_outputs);
            foreach (var (trial, _) in _slots)
                trial?.Release();
            _input.Dispose();
        }
        base.Dispose(disposing);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryRead(int slot)
    {
        if (_filled == _rows.Length || !TryMove())
            return false;
        int row = _slots[slot].Row = _filled++;
        _rows[row] = (_input.Position, null);
        _keepRow?.Invoke(row);
        try
        {
            (_slots[slot].Trial ??= new TrialBuffer(_work.Trials)).Fetch(_getTrial, _input.Position);
        }
        catch (Exception error)
        {
            _rows[row].Error = ExceptionDispatchInfo.Capture(error);
        }
        return true;
    }

    private bool TryMove()
    {
        try
        {
            Cancellation.ThrowIfRequested();
            _inputEnded = !_input.MoveNext();
            return !_inputEnded;
        }
        catch (Exception error)
        {
            _moveError = ExceptionDispatchInfo.Capture(error);
            return false;
        }
    }

    private Action<int> CreateCompute()
    {
        TrialFunction? function = null;
        return slot =>
        {
            var (trial, row) = _slots[slot];
            try
            {
                if (_rows[row].Error is null)
                    (function ??= _work.CreateFunction())(trial!.Values, OutputAt(row));
            }
            catch (Exception error)
            {
                _rows[row].Error = ExceptionDispatchInfo.Capture(error);
            }
        };
    }

    private Span<float> OutputAt(int row) => _outputs.AsSpan(row * _work.OutputSize, _work.OutputSize);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GetOutput(ref VBuffer<float> value)
    {
        _rows[Current].Error?.Throw();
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
        var kept = new (T Value, ExceptionDispatchInfo? Error)[_rows.Length];
        _keepRow += row =>
        {
            try
            {
                kept[row].Error = null;
                source(ref kept[row].Value);
            }
            catch (Exception error)
            {
                kept[row].Error = ExceptionDispatchInfo.Capture(error);
            }
        };
        return (ref T value) =>
        {
            kept[Current].Error?.Throw();
            copy(in kept[_current].Value, ref value);
        };
    }
}
