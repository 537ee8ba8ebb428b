using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet.Views;

/// <summary>Marks and picks rows by their position.</summary>
internal static class RowKeys
{
    /// <summary>Adds a key column with one given slot, from 0, per row.</summary>
    public static IDataView Append(IDataView data, string name, int[] slots, int count)
    {
        var column = new DataViewSchema.DetachedColumn(name, new KeyDataViewType(typeof(uint), count));
        AddedGetter Bind(DataViewRow row) =>
            new(
                (ValueGetter<uint>)(
                    (ref uint key) =>
                        key =
                            row.Position < slots.Length
                                ? (uint)slots[row.Position] + 1
                                : throw new InvalidOperationException(
                                    $"The data had {slots.Length} rows when it was first read, and now has more."
                                )
                )
            );
        return new MappedView(data, new ColumnMapper(data.Schema, column, [], Bind) { NeedsRowOrder = true });
    }

    /// <summary>The rows whose flag is set, with the same columns.</summary>
    public static IDataView Where(MLContext ml, IDataView data, IEnumerable<bool> kept)
    {
        const string Flag = "ScaCsp.Kept";
        IDataView flagged = ml.Data.FilterRowsByKeyColumnFraction(
            Append(data, Flag, [.. kept.Select(keep => keep ? 0 : 1)], 2),
            Flag,
            0,
            0.5
        );
        return ml.Transforms.DropColumns(Flag).Fit(flagged).Transform(flagged);
    }
}
