using System.Globalization;
using System.Numerics;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Runtime;
using ScaCsp.MLNet.Interop;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>A label of any type: text, or a number that stands for an integer, a boolean or a key's slot.</summary>
internal readonly record struct Label(Int128 Number, string? Text = null) : IComparable<Label>
{
    public int CompareTo(Label other) => Text is null ? Number.CompareTo(other.Number) : string.CompareOrdinal(Text, other.Text);
}

/// <summary>Reads a column of keys, booleans, strings or integers, such as labels or groups.</summary>
internal sealed class LabelColumn
{
    private IReadOnlyList<string>? _keyNames;

    public LabelColumn(DataViewSchema schema, string name)
    {
        Column = schema.Require(name);
        SchemaChecks.RequireLabel(Shapes.Of(Column));
    }

    public DataViewSchema.Column Column { get; }

    /// <summary>Whose log gets the warnings.</summary>
    public IHostEnvironment? Host { get; init; }

    /// <summary>The slots of a key or boolean column, whether or not rows have them.</summary>
    public int SlotCount =>
        Column.Type switch
        {
            KeyDataViewType { Count: <= Limits.Classes } key => (int)key.Count,
            KeyDataViewType key => throw SchemaChecks.Mismatch(
                $"Label column '{Column.Name}' has {key.Count} key values; the limit is {Limits.Classes}. "
                    + "Use MapValueToKey, not a hash."
            ),
            _ => 2,
        };

    public static LabelColumn OfKeys(DataViewSchema schema, string name, IHostEnvironment? host = null)
    {
        SchemaChecks.RequireKeyLabel(Shapes.Of(schema.Require(name)));
        return new LabelColumn(schema, name) { Host = host };
    }

    /// <summary>A vector annotation's values as text; empty if the column has none.</summary>
    public static IReadOnlyList<string> AnnotationText(DataViewSchema.Column column, string name) =>
        column.Annotations.Schema.GetColumnOrNull(name)?.Type is VectorDataViewType vector
            ? Generic.Call(AnnotationText<int>, vector.ItemType.RawType, column.Annotations, name)
            : [];

    public string NameOf(Label label) =>
        Column.Type switch
        {
            KeyDataViewType => (_keyNames ??= AnnotationText(Column, "KeyValues")).ElementAtOrDefault(
                int.CreateSaturating(label.Number)
            ) ?? label.Number.ToString(CultureInfo.InvariantCulture),
            BooleanDataViewType => label.Number == 0 ? bool.FalseString : bool.TrueString,
            _ => label.Text ?? label.Number.ToString(CultureInfo.InvariantCulture),
        };

    public string NameOrEmpty(Label? label) => label is { } present ? NameOf(present) : "";

    /// <summary>Reads the current row's label, or null for a missing key, empty text or NaN.</summary>
    public Func<Label?> ReaderOn(DataViewRow row) =>
        Column.Type switch
        {
            TextDataViewType => Reader<ReadOnlyMemory<char>>(row, text => text.IsEmpty ? null : new Label(0, text.ToString())),
            BooleanDataViewType => Reader<bool>(row, flag => new Label(flag ? 1 : 0)),
            _ => Generic.Call(NumberReader<int>, Column.Type.RawType, row),
        };

    public List<Label?> ReadAll(IDataView data)
    {
        using DataViewRowCursor cursor = data.OpenCursor([Column]);
        Func<Label?> read = ReaderOn(cursor);
        var labels = new List<Label?>();
        while (cursor.MoveNext())
            labels.Add(read());
        return labels;
    }

    public string[] ReadNames(IDataView data) => [.. ReadAll(data).Select(NameOrEmpty)];

    /// <summary>Warns if training skipped rows, which ML.NET does without a word.</summary>
    public void WarnOfSkipped(long labelled, long rows)
    {
        if (labelled < rows)
            Host?.Report(
                ColumnFindings.UnlabelledRows.Create(
                    $"Skipped {rows - labelled} of {rows} rows, which have a missing label in column '{Column.Name}'."
                )
            );
    }

    /// <summary>Throws unless the rows had two classes or more.</summary>
    public void RequireClasses(IReadOnlyCollection<Label> present, long rows)
    {
        if (present.Count >= 2)
            return;
        if (present.Count == 1)
            throw OneClass(NameOf(present.First()), Column.Name);
        throw new InvalidOperationException(
            rows == 0
                ? "The training data has no rows. Fitting needs trials of at least two classes."
                : $"All {rows} rows have a missing label in column '{Column.Name}'. Fitting needs at least two classes."
        );
    }

    public static InvalidOperationException OneClass(string name, string column) =>
        new($"The training data has only one class, '{name}', in column '{column}'. Fitting needs at least two.");

    private static string[] AnnotationText<T>(DataViewSchema.Annotations annotations, string name)
    {
        VBuffer<T> values = default;
        annotations.GetValue(name, ref values);
        return [.. values.DenseValues().Select(value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "")];
    }

    private Func<Label?> NumberReader<T>(DataViewRow row)
        where T : INumber<T>
    {
        // ML.NET reads a key past its type's count as missing too.
        if (Column.Type is KeyDataViewType type)
            return Reader<T>(row, key =>
                T.IsZero(key) || ulong.CreateTruncating(key) > type.Count ? null : new Label(Int128.CreateTruncating(key) - 1)
            );
        return Reader<T>(row, number => T.IsNaN(number) ? null
            : T.IsInteger(number) ? new Label(Int128.CreateSaturating(number))
            : throw new InvalidOperationException(
                Invariant($"Row {row.Position} of column '{Column.Name}' is {number}, which is not a whole number.")
            ));
    }

    private Func<Label?> Reader<T>(DataViewRow row, Func<T, Label?> convert)
    {
        ValueGetter<T> getter = row.GetGetter<T>(Column);
        T value = default!;
        return () =>
        {
            getter(ref value);
            return convert(value);
        };
    }
}
