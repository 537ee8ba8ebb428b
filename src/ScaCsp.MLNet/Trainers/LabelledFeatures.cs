using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Interop;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>Reads a feature column and a key or boolean label, and fits a discriminant to them.</summary>
internal static class LabelledFeatures
{
    // The pooled covariance is dense and is decomposed whole.
    private const int MostFeatures = 8192;

    public static void Check(SchemaShape.Column features) => SchemaChecks.RequireFloats(features, "size");

    public static Discriminant FitDiscriminant(IDataView data, string featureColumn, LabelColumn labels, Shrinkage shrinkage)
    {
        DataViewSchema.Column column = data.Schema.Require(featureColumn);
        Check(Shapes.Of(column));
        int size = ((VectorDataViewType)column.Type).Size,
            slots = labels.SlotCount;
        if (size > MostFeatures)
            throw SchemaChecks.Mismatch(
                $"Column '{featureColumn}' has {size} features; the limit is {MostFeatures}. Put Transforms.ScaCsp first."
            );

        using DataViewRowCursor cursor = data.OpenCursor([column, labels.Column]);
        ValueGetter<VBuffer<float>> getFeatures = cursor.GetGetter<VBuffer<float>>(column);
        Func<Label?> readLabel = labels.ReaderOn(cursor);
        List<double> values = [];
        List<int> classes = [];
        VBuffer<float> row = default;
        float[] dense = new float[size];
        long rows = 0;
        for (; cursor.MoveNext(); rows++)
        {
            if (readLabel() is not { } label)
                continue;
            getFeatures(ref row);
            if (row.Length != size)
                throw new InvalidOperationException(
                    $"Row {rows} of column '{featureColumn}' has {row.Length} values, but must have {size}."
                );
            row.CopyTo(dense);
            for (int slot = 0; slot < size; slot++)
            {
                values.Add(
                    float.IsFinite(dense[slot])
                        ? dense[slot]
                        : throw new InvalidOperationException(
                            $"Row {rows} of column '{featureColumn}' has NaN or infinity in slot {slot}. "
                                + "Repair the row or leave it out of training."
                        )
                );
            }
            classes.Add((int)label.Number);
        }
        labels.RequireClasses([.. classes.Distinct().Select(slot => new Label(slot))], rows);
        labels.WarnOfSkipped(classes.Count, rows);
        return Discriminant.Fit(new Matrix(classes.Count, size, [.. values]), classes, slots, shrinkage);
    }

    public static float[] ToSingle(IEnumerable<double> weights) =>
        [
            .. weights.Select(weight =>
                float.IsFinite((float)weight)
                    ? (float)weight
                    : throw new InvalidOperationException(
                        "The features are too small for single-precision weights. Rescale them."
                    )
            ),
        ];
}
