using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Interop;

namespace ScaCsp.MLNet;

/// <summary>Column checks that give the same error before fitting, when fitting and when scoring.</summary>
internal static class SchemaChecks
{
    /// <summary>The exception that ML.NET's own components use for a wrong schema.</summary>
    public static ArgumentOutOfRangeException Mismatch(Notice notice) =>
        notice.AttachTo(new ArgumentOutOfRangeException(paramName: null, notice.Message));

    public static DataViewSchema.Column Require(this DataViewSchema schema, string name) =>
        schema.GetColumnOrNull(name) ?? throw Missing(name, schema.Select(column => column.Name));

    public static SchemaShape.Column Require(this SchemaShape shape, string name) =>
        shape.Find(name) ?? throw Missing(name, shape.Select(column => column.Name));

    public static void RequireFloats(SchemaShape.Column column, string size)
    {
        if (column.Kind != SchemaShape.Column.VectorKind.Vector || column.ItemType != NumberDataViewType.Single)
        {
            throw Mismatch(
                $"Column '{column.Name}' is {column.Describe()}, but must be Vector<Single> of a known size. "
                    + $"Declare it as [VectorType({size})] public float[] {column.Name}."
            );
        }
    }

    public static void RequireLabel(SchemaShape.Column column)
    {
        if (
            column.Kind != SchemaShape.Column.VectorKind.Scalar
            || column.ItemType is not (TextDataViewType or BooleanDataViewType or NumberDataViewType)
        )
            throw Mismatch($"Column '{column.Name}' is {column.Describe()}, but must be a key, boolean, string or integer.");
    }

    public static void RequireKeyLabel(SchemaShape.Column column)
    {
        if (column.Kind != SchemaShape.Column.VectorKind.Scalar || !column.IsKey)
        {
            throw Mismatch(
                $"Label column '{column.Name}' is {column.Describe()}, but a multi-class trainer needs a Key. "
                    + $"Start the pipeline with Transforms.Conversion.MapValueToKey(\"{column.Name}\")."
            );
        }
    }

    private static ArgumentOutOfRangeException Missing(string name, IEnumerable<string> present) =>
        Mismatch($"There is no column '{name}'. The data has: {string.Join(", ", present.Distinct())}.");
}
