using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.ML.Data;

namespace ScaCsp.Cli;

/// <summary>
/// How a model's training events were chosen. It is saved as JSON in an annotation of the input schema's Label column,
/// which ML.NET keeps and otherwise ignores. The names here are part of the model format.
/// </summary>
internal sealed record EventSelection(
    int Version,
    IReadOnlyDictionary<string, string>? Events,
    string? Dataset,
    IReadOnlyList<string>? Classes,
    string? LabelColumn
)
{
    public const string Annotation = "ScaCsp.EventSelection";

    private const string Column = "Label";
    private const int CurrentVersion = 1;

    private static readonly JsonSerializerOptions Format = new(Json.Options)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static EventSelection Of(TrialOptions options) =>
        new(
            CurrentVersion,
            options.Events,
            EventFlags.Datasets.FirstOrDefault(known => known.Value == options.Dataset).Key,
            options.Classes,
            options.LabelColumn
        );

    /// <summary>Null if the model has none, or one that this version cannot read.</summary>
    public static EventSelection? Read(Job job, DataViewSchema? schema)
    {
        if (
            schema?.GetColumnOrNull(Column) is not { } column
            || column.Annotations.Schema.GetColumnOrNull(Annotation) is not { Type: TextDataViewType }
        )
            return null;
        ReadOnlyMemory<char> text = default;
        column.Annotations.GetValue(Annotation, ref text);
        EventSelection? selection = Parse(text.Span);
        if (
            selection is { Version: CurrentVersion }
            && (selection.Dataset is null || EventFlags.Datasets.ContainsKey(selection.Dataset))
        )
            return selection;
        job.Warn("The model names its events in a way that this version cannot read. Update scacsp, or give --events.");
        return null;
    }

    public DataViewSchema AddTo(DataViewSchema schema)
    {
        ReadOnlyMemory<char> text = JsonSerializer.Serialize(this, Format).AsMemory();
        var annotations = new DataViewSchema.Annotations.Builder();
        annotations.AddPrimitiveValue(Annotation, TextDataViewType.Instance, text);
        var builder = new DataViewSchema.Builder();
        foreach (DataViewSchema.Column column in schema)
            builder.AddColumn(column.Name, column.Type, column.Name == Column ? annotations.ToAnnotations() : column.Annotations);
        return builder.ToSchema();
    }

    /// <summary>Fills in what the user's flags leave open.</summary>
    public TrialOptions Complete(TrialOptions given) =>
        given with
        {
            Events = Events,
            Dataset = Dataset is null ? default : EventFlags.Datasets[Dataset],
            Classes = given.Classes ?? Classes,
        };

    /// <summary>The selection as the flags that made it.</summary>
    public override string ToString()
    {
        (string Flag, IEnumerable<string?>? Values)[] flags =
        [
            ("--events", Events?.Select(entry => $"{entry.Key}={entry.Value}")),
            ("--dataset", [Dataset]),
            ("--classes", Classes),
            ("--label-column", [LabelColumn]),
        ];
        string text = string.Join(
            ' ',
            flags
                .Where(flag => flag.Values?.FirstOrDefault() is not null)
                .Select(flag => $"{flag.Flag} {string.Join(',', flag.Values!)}")
        );
        return text.Length > 0 ? text : "each event label is a class";
    }

    private static EventSelection? Parse(ReadOnlySpan<char> text)
    {
        try
        {
            return JsonSerializer.Deserialize<EventSelection>(text, Format);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
