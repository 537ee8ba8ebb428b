using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet;

/// <summary>Reads which rows belong together, such as the windows of one cue.</summary>
internal static class Groups
{
    public const string DefaultColumn = "Group";

    /// <summary>A number for each row. Without a key, text or integer in that column, a row stands alone.</summary>
    public static int[] Read(IDataView data, int rows, string column = DefaultColumn)
    {
        DataViewType? type = data.Schema.GetColumnOrNull(column)?.Type;
        bool isFraction = type == NumberDataViewType.Single || type == NumberDataViewType.Double;
        if (isFraction || type is not (TextDataViewType or KeyDataViewType or NumberDataViewType))
            return [.. Enumerable.Range(0, rows)];
        var first = new Dictionary<Label, int>();
        return
        [
            .. new LabelColumn(data.Schema, column)
                .ReadAll(data)
                .Select((group, row) => group is { } named && !first.TryAdd(named, row) ? first[named] : row),
        ];
    }
}
