using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Views;

/// <summary>
/// The input row plus the added column. Over a cursor it is a cursor; over a lone row it is only used as a row.
/// </summary>
internal sealed class MappedCursor(ColumnMapper mapper, DataViewRow input, AddedGetter? added) : DataViewRowCursor
{
    public override DataViewSchema Schema => mapper.OutputSchema;

    public override long Position => input.Position;

    public override long Batch => input.Batch;

    public override ValueGetter<DataViewRowId> GetIdGetter() => input.GetIdGetter();

    public override bool IsColumnActive(DataViewSchema.Column column) =>
        mapper.IsAdded(column) ? added is not null : input.IsColumnActive(input.Schema[column.Index]);

    public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column) =>
        mapper.IsAdded(column) ? Cursors.As<TValue>(added?.Getter, column) : input.GetGetter<TValue>(input.Schema[column.Index]);

    public override bool MoveNext()
    {
        Cancellation.ThrowIfRequested();
        if (!((DataViewRowCursor)input).MoveNext())
            return false;
        added?.OnEachRow?.Invoke();
        return true;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            input.Dispose();
        base.Dispose(disposing);
    }
}
