using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Interop;

namespace ScaCsp.MLNet;

/// <summary>Ends a model that was fitted without a label column as ML.NET's own classifiers end.</summary>
internal static class ClassSteps
{
    /// <summary>The steps from a column of log probabilities to <c>Score</c>, and to <c>PredictedLabel</c> as text.</summary>
    public static ITransformer[] After(MLContext ml, IDataView data, string logits, IReadOnlyList<string> classes)
    {
        // The softmax takes its classes from a key column, here one without values.
        var names = new VBuffer<ReadOnlyMemory<char>>(classes.Count, [.. classes.Select(name => name.AsMemory())]);
        var keys = new DataViewSchema.Annotations.Builder();
        ValueGetter<VBuffer<ReadOnlyMemory<char>>> getNames = names.CopyTo;
        keys.Add("KeyValues", new VectorDataViewType(TextDataViewType.Instance, names.Length), getNames);
        var schema = new DataViewSchema.Builder();
        schema.AddColumns(data.Schema);
        schema.AddColumn(Method.LabelKey, new KeyDataViewType(typeof(uint), names.Length), keys.ToAnnotations());
        float[][] identity = [.. classes.Select((_, k) => classes.Select((_, j) => j == k ? 1f : 0).ToArray())];
        var softmax = StockModels.Multiclass(ml, identity, new float[classes.Count], schema.ToSchema(), logits, Method.LabelKey);
        return [softmax, .. PredictedValues.Steps(ml, softmax.Transform(data), TextDataViewType.Instance)];
    }
}
