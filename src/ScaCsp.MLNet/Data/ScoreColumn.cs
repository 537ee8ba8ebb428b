using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet;

/// <summary>A binary or multi-class model's output, as one number for each class.</summary>
internal sealed class ScoreColumn(DataViewSchema.Column column, IReadOnlyList<string> classes, bool isProbability)
{
    public DataViewSchema.Column[] Columns => [column];

    public IReadOnlyList<string> Classes => classes;

    /// <summary>Null if the data has no scores. A binary model gives its probability if asked, else its score.</summary>
    public static ScoreColumn? Find(DataViewSchema schema, bool prefersProbability = true)
    {
        string[] binary = [bool.FalseString, bool.TrueString];
        DataViewSchema.Column? Of<T>(string name) =>
            schema.GetColumnOrNull(name) is { } found && found.Type.RawType == typeof(T) ? found : null;
        if (Of<VBuffer<float>>("Score") is { Type: VectorDataViewType { IsKnownSize: true } } scores)
            return new(scores, schema.GetClassNames(), isProbability: false);
        if (prefersProbability && Of<float>("Probability") is { } probability)
            return new(probability, binary, isProbability: true);
        return Of<float>("Score") is { } odds ? new(odds, binary, isProbability: false) : null;
    }

    public static bool AreProbabilities(double[] scores) => scores.All(score => score >= 0) && Math.Abs(scores.Sum() - 1) < 1e-3;

    /// <summary>A binary score is split evenly between the two classes, so that its softmax is the logistic function.</summary>
    public Func<double[]> ReaderOn(DataViewRow row)
    {
        if (column.Type is VectorDataViewType)
            return VectorReader(row, column);
        ValueGetter<float> getter = row.GetGetter<float>(column);
        return () =>
        {
            float value = 0;
            getter(ref value);
            return isProbability ? [1.0 - value, value] : [-value / 2.0, value / 2.0];
        };
    }

    public static Func<double[]> VectorReader(DataViewRow row, DataViewSchema.Column floats)
    {
        ValueGetter<VBuffer<float>> getter = row.GetGetter<VBuffer<float>>(floats);
        VBuffer<float> values = default;
        return () =>
        {
            getter(ref values);
            return [.. values.DenseValues().Select(value => (double)value)];
        };
    }
}
