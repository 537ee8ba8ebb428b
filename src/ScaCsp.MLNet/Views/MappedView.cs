using Microsoft.ML;

namespace ScaCsp.MLNet.Views;

/// <summary>A data view with a <see cref="ColumnMapper"/>'s column added. Lazy, like ML.NET's own.</summary>
internal sealed class MappedView(IDataView source, ColumnMapper mapper) : IDataView
{
    public DataViewSchema Schema => mapper.OutputSchema;

    public bool CanShuffle => source.CanShuffle && !mapper.NeedsRowOrder;

    public long? GetRowCount() => source.GetRowCount();

    public DataViewRowCursor GetRowCursor(IEnumerable<DataViewSchema.Column> columnsNeeded, Random? rand = null)
    {
        DataViewSchema.Column[] active = [.. columnsNeeded ?? []];
        DataViewRowCursor input = source.OpenCursor(mapper.GetDependencies(active), CanShuffle ? rand : null);
        try
        {
            return LookAheadCursor.Suits(mapper, active)
                ? new LookAheadCursor(mapper, input, active, mapper.Parallel!)
                : mapper.Map(input, active);
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }

    public DataViewRowCursor[] GetRowCursorSet(IEnumerable<DataViewSchema.Column> columnsNeeded, int n, Random? rand = null) =>
        [GetRowCursor(columnsNeeded, rand)];
}
