using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet.IO;

/// <summary>The columns that pipelines read, for rows that are not those of a <see cref="TrialSet"/>.</summary>
internal sealed record TrialRow(float[] Trial, string Label, string Recording, string Group)
{
    public static IDataView View(MLContext ml, TrialLayout layout, TrialRow[] rows)
    {
        var schema = SchemaDefinition.Create(typeof(TrialRow));
        layout.ApplyTo(schema[nameof(Trial)]);
        return ml.Data.LoadFromEnumerable(rows, schema);
    }
}
