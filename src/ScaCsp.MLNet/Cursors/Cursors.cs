using Microsoft.ML;

namespace ScaCsp.MLNet.Views;

/// <summary>Cursor helpers.</summary>
internal static class Cursors
{
    /// <summary>
    /// A single cursor with no threads behind it. <c>GetRowCursor</c> on one of ML.NET's transforms splits the rows
    /// over threads and merges them again, copying every trial twice.
    /// </summary>
    public static DataViewRowCursor OpenCursor(
        this IDataView data,
        IEnumerable<DataViewSchema.Column> columns,
        Random? random = null
    )
    {
        DataViewRowCursor[] cursors = data.GetRowCursorSet(columns, 1, random);
        if (cursors.Length == 1)
            return cursors[0];
        foreach (DataViewRowCursor cursor in cursors)
            cursor.Dispose();
        return data.GetRowCursor(columns, random);
    }

    public static ValueGetter<T> As<T>(Delegate? getter, DataViewSchema.Column column) =>
        getter switch
        {
            ValueGetter<T> typed => typed,
            null => throw new InvalidOperationException($"Column '{column.Name}' is not active in this cursor."),
            _ => throw new InvalidOperationException(
                $"Column '{column.Name}' is {column.Type}, and cannot be read as {typeof(T)}."
            ),
        };
}
