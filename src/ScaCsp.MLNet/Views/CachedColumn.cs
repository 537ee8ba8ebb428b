using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Views;

/// <summary>
/// Computes one column of floats once. <c>Data.Cache</c> would do it on another thread, and wrap our errors in its own.
/// </summary>
internal static class CachedColumn
{
    public static IDataView Of(IDataView data, string name)
    {
        DataViewSchema.Column column = data.Schema[name];
        var rows = new List<VBuffer<float>>();
        using (DataViewRowCursor cursor = data.OpenCursor([column]))
        {
            ValueGetter<VBuffer<float>> getter = cursor.GetGetter<VBuffer<float>>(column);
            while (cursor.MoveNext())
            {
                Cancellation.ThrowIfRequested();
                VBuffer<float> value = default;
                getter(ref value);
                rows.Add(value);
            }
        }
        AddedGetter Bind(DataViewRow row) =>
            new((ValueGetter<VBuffer<float>>)((ref VBuffer<float> value) => rows[(int)row.Position].CopyTo(ref value)));
        return new MappedView(
            data,
            new ColumnMapper(data.Schema, new DataViewSchema.DetachedColumn(column), [], Bind) { NeedsRowOrder = true }
        );
    }
}
