using Microsoft.ML;
using Microsoft.ML.Data;
using static Microsoft.ML.SchemaShape.Column;

namespace ScaCsp.MLNet.Interop;

/// <summary>The column shapes that estimators promise before they are fitted.</summary>
internal static class Shapes
{
    public static SchemaShape.Column? Find(this SchemaShape shape, string name) =>
        shape.Where(column => column.Name == name).Cast<SchemaShape.Column?>().LastOrDefault();

    public static SchemaShape With(this SchemaShape shape, params SchemaShape.Column[] added) =>
        new(shape.Where(column => added.All(other => other.Name != column.Name)).Concat(added));

    /// <summary>A vector of floats with annotations like these.</summary>
    public static SchemaShape.Column Floats(string name, DataViewSchema.Annotations like) =>
        new(name, VectorKind.Vector, NumberDataViewType.Single, false, new SchemaShape(like.Schema.Select(Of)));

    public static SchemaShape.Column Of(DataViewSchema.Column column)
    {
        var vector = column.Type as VectorDataViewType;
        VectorKind kind =
            vector is null ? VectorKind.Scalar
            : vector.IsKnownSize ? VectorKind.Vector
            : VectorKind.VariableVector;
        DataViewType item = vector?.ItemType ?? column.Type;
        return new(column.Name, kind, item is KeyDataViewType ? NumberDataViewType.UInt32 : item, item is KeyDataViewType);
    }

    public static string Describe(this SchemaShape.Column column)
    {
        string item = column.IsKey ? "Key" : column.ItemType.ToString()!;
        return column.Kind switch
        {
            VectorKind.Scalar => item,
            VectorKind.Vector => $"Vector<{item}>",
            _ => $"Vector<{item}> of unknown size",
        };
    }

    public static SchemaShape.Column[] MulticlassOutputs(SchemaShape.Column label)
    {
        List<SchemaShape.Column> score = [.. ScoreAnnotations()],
            predicted = [.. ScoreAnnotations()];
        if (label.Annotations.Find("KeyValues") is { } values)
        {
            predicted.Add(values);
            score.Add(new("TrainingLabelValues", VectorKind.Vector, values.ItemType, false));
            if (values.ItemType is TextDataViewType)
                score.Add(new("SlotNames", VectorKind.Vector, values.ItemType, false));
        }
        return
        [
            new("Score", VectorKind.Vector, NumberDataViewType.Single, false, new SchemaShape(score)),
            new("PredictedLabel", VectorKind.Scalar, NumberDataViewType.UInt32, true, new SchemaShape(predicted)),
        ];
    }

    public static SchemaShape.Column[] BinaryOutputs() =>
        [
            new("Score", VectorKind.Scalar, NumberDataViewType.Single, false, new SchemaShape(ScoreAnnotations())),
            new(
                "Probability",
                VectorKind.Scalar,
                NumberDataViewType.Single,
                false,
                new SchemaShape([
                    .. ScoreAnnotations(),
                    new("IsNormalized", VectorKind.Scalar, BooleanDataViewType.Instance, false),
                ])
            ),
            new("PredictedLabel", VectorKind.Scalar, BooleanDataViewType.Instance, false, new SchemaShape(ScoreAnnotations())),
        ];

    private static SchemaShape.Column[] ScoreAnnotations() =>
        [
            new("ScoreColumnSetId", VectorKind.Scalar, NumberDataViewType.UInt32, true),
            new("ScoreColumnKind", VectorKind.Scalar, TextDataViewType.Instance, false),
            new("ScoreValueKind", VectorKind.Scalar, TextDataViewType.Instance, false),
        ];
}
