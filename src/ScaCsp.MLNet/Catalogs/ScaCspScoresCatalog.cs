using Microsoft.ML.Data;
using ScaCsp.MLNet;

namespace Microsoft.ML;

/// <summary>Prepares scored trials for ML.NET's own evaluators.</summary>
public static class ScaCspScoresCatalog
{
    /// <summary>
    /// The rows with <c>Label</c> and <c>PredictedLabel</c> as keys in the order of <c>Score</c>, which is what
    /// <c>MulticlassClassification.Evaluate</c> takes. A model of a <see cref="DecodingMethod"/> leaves them as names.
    /// </summary>
    /// <param name="catalog">The multiclass catalog.</param>
    /// <param name="scored">The output of a model, with its truth.</param>
    /// <param name="labelColumnName">The true classes.</param>
    public static IDataView WithClassKeys(
        this MulticlassClassificationCatalog catalog,
        IDataView scored,
        string labelColumnName = "Label"
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(scored);
        var ml = new MLContext();
        IDataView classes = ml.Data.LoadFromEnumerable(scored.Schema.GetClassNames().Select(name => new ClassRow(name)));
        foreach (string column in (string[])[labelColumnName, "PredictedLabel"])
        {
            if (scored.Schema[column].Type is KeyDataViewType)
                continue;
            var steps = ml.Transforms.Conversion;
            scored = steps
                .ConvertType(column, outputKind: DataKind.String)
                .Append(steps.MapValueToKey(column, keyData: classes))
                .Fit(scored)
                .Transform(scored);
        }
        return scored;
    }

    private sealed record ClassRow(string Name);
}
