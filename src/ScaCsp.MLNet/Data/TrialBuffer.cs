using System.Buffers;
using System.Runtime.CompilerServices;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet;

/// <summary>
/// Holds one row of a <see cref="TrialColumn"/>: dense, of the right length, in the wanted channel order. One thread at a
/// time.
/// </summary>
internal sealed class TrialBuffer(TrialColumn source)
{
    private VBuffer<float> _row;
    private float[]? _dense,
        _picked,
        _rented;

    public ReadOnlySpan<float> Values
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            ReadOnlySpan<float> values = _row.GetValues();
            if (!_row.IsDense)
            {
                _row.CopyTo(_dense ??= new float[_row.Length]);
                values = _dense;
            }
            return source.Picks is null ? values : Pick(values, source.Picks);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fetch(ValueGetter<VBuffer<float>> getter, long position)
    {
        var type = (VectorDataViewType)source.Column.Type;
        if (_rented is null)
            _row = new VBuffer<float>(0, _rented = ArrayPool<float>.Shared.Rent(type.Size));
        getter(ref _row);
        // ML.NET does not check an array against its [VectorType].
        if (_row.Length != type.Size)
        {
            throw new InvalidOperationException(
                $"Row {position} of column '{source.Column.Name}' has {_row.Length} values, "
                    + $"but must have {type.Size} ({source.SourceChannels} channels, one after another)."
            );
        }
    }

    /// <summary>Gives the row's memory back. Short-lived buffers should: a large array costs a full garbage collection.</summary>
    public void Release()
    {
        if (_rented is not null)
            ArrayPool<float>.Shared.Return(_rented);
        (_rented, _row) = (null, default);
    }

    private float[] Pick(ReadOnlySpan<float> values, int[] picks)
    {
        TrialLayout layout = source.Layout;
        Span<float> target = _picked ??= new float[layout.ValueCount];
        int length = layout.IsCovariance ? source.SourceChannels : layout.Samples;
        for (; !values.IsEmpty; values = values[(source.SourceChannels * length)..])
        {
            foreach (int channel in picks)
            {
                ReadOnlySpan<float> row = values.Slice(channel * length, length);
                if (layout.IsCovariance)
                {
                    for (int j = 0; j < picks.Length; j++)
                        target[j] = row[picks[j]];
                }
                else
                {
                    row.CopyTo(target);
                }
                target = target[layout.RowLength..];
            }
        }
        return _picked;
    }
}
