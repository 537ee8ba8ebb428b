using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>Turns a predicted key back into the label's own type.</summary>
internal static class PredictedValues
{
    private const string Column = "PredictedLabel";

    public static ITransformer[] Steps(MLContext ml, IDataView scored, DataViewType label)
    {
        if (label is KeyDataViewType)
            return [];
        bool isInteger = label is NumberDataViewType && label != NumberDataViewType.Single && label != NumberDataViewType.Double;
        IEstimator<ITransformer> step = isInteger
            ? Generic.Call(ToIntegers<int>, label.RawType, ml, scored.Schema[Column])
            : ml.Transforms.Conversion.MapKeyToValue(Column);
        return [step.Fit(scored)];
    }

    // MapKeyToValue gives 0 for a missing key, and 0 is usually a class.
    [SuppressMessage("Performance", "CA1859", Justification = "Generic.Call needs one return type for every T.")]
    private static IEstimator<ITransformer> ToIntegers<T>(MLContext ml, DataViewSchema.Column keys)
        where T : IBinaryInteger<T>
    {
        VBuffer<T> values = default;
        keys.GetKeyValues(ref values);
        T[] classes = [.. values.DenseValues()];
        T none = T.AllBitsSet;
        while (classes.Contains(none))
            none--;
        return ml.Transforms.Conversion.MapValue(
            Column,
            classes.Prepend(none).Select((value, key) => KeyValuePair.Create((uint)key, value))
        );
    }
}
