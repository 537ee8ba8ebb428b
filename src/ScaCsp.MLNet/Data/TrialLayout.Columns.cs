using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet;

// The layout as ML.NET sees it. The rest is a plain value, which the algorithms use too.
public sealed partial record TrialLayout
{
    internal VectorDataViewType ColumnType =>
        Bands.Count > 0
            ? new(NumberDataViewType.Single, Bands.Count, Channels, RowLength)
            : new(NumberDataViewType.Single, Channels, RowLength);

    /// <summary>Reads the layout of a trial or covariance column from its type and annotations.</summary>
    /// <param name="schema">The data's schema.</param>
    /// <param name="columnName">A column of <see cref="float"/> matrices.</param>
    /// <exception cref="ArgumentException">The column is missing, or does not hold matrices of a known size.</exception>
    public static TrialLayout Of(DataViewSchema schema, string columnName = "Trial")
    {
        ArgumentNullException.ThrowIfNull(schema);
        return TrialColumn.ForTraining(schema, columnName).Layout;
    }

    /// <summary>Gives a <c>float[]</c> member this shape and these annotations, for <c>LoadFromEnumerable</c>.</summary>
    /// <param name="column">The member's column in a <see cref="SchemaDefinition"/>.</param>
    public void ApplyTo(SchemaDefinition.Column column)
    {
        ArgumentNullException.ThrowIfNull(column);
        Validate();
        column.ColumnType = ColumnType;
        LayoutAnnotations.AddTo(column, this);
    }
}
