using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet.IO;

/// <summary>Trials as an ML.NET data view.</summary>
internal static class TrialView
{
    public static IDataView Create(MLContext context, TrialSet set)
    {
        Row[] rows =
        [
            .. set.Trials.Select(trial => new Row
            {
                Trial = trial.Data,
                Label = trial.Label ?? "",
                Recording = trial.Recording,
                Group = trial.Group,
                Onset = trial.Onset ?? double.NaN,
            }),
        ];
        SchemaDefinition schema = Schema(set.Layout);
        if (set.Choice is { } choice)
            schema[nameof(Row.Label)]
                .AddAnnotation(
                    EventSelection.Annotation,
                    EventSelection.Of(choice).ToJson().AsMemory(),
                    TextDataViewType.Instance
                );
        return context.Data.LoadFromEnumerable(rows, schema);
    }

    /// <exception cref="ArgumentException">The layout is not valid.</exception>
    public static SchemaDefinition Schema(TrialLayout layout)
    {
        var schema = SchemaDefinition.Create(typeof(Row));
        layout.ApplyTo(schema[nameof(Row.Trial)]);
        return schema;
    }

    private sealed class Row
    {
        public required float[] Trial { get; init; }

        public required string Label { get; init; }

        public required string Recording { get; init; }

        public required string Group { get; init; }

        public required double Onset { get; init; }
    }
}
