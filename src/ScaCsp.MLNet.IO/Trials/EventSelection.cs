using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// How a model's training events were chosen. It is saved as JSON in an annotation of the input schema's Label column,
/// which ML.NET keeps and otherwise ignores. The names here are part of the model format.
/// </summary>
internal sealed partial record EventSelection(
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

    private static readonly JsonTypeInfo<EventSelection> Format = new GeneratedJson(new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    }).EventSelection;

    /// <summary>The names that data sets have here and on the command line.</summary>
    public static IReadOnlyDictionary<string, Dataset> Datasets { get; } =
        new Dictionary<string, Dataset> { ["physionet"] = IO.Dataset.PhysioNet, ["bci-iv-2a"] = IO.Dataset.BciIV2a };

    /// <summary>The names that class sources have here and on the command line.</summary>
    public static IReadOnlyDictionary<string, ClassSource> ClassSources { get; } =
        new Dictionary<string, ClassSource> { ["folder"] = ClassSource.Folder, ["name"] = ClassSource.Name };

    public static Notice HowToChoose =>
        $"Choose events with {Setting.Of(nameof(TrialOptions.Events))} or {Setting.Of(nameof(TrialOptions.Dataset))}.";

    public string? ClassFrom { get; init; }

    public double? Resample { get; init; }

    public static EventSelection Of(TrialOptions options) =>
        new(
            CurrentVersion,
            options.Events,
            Datasets.FirstOrDefault(known => known.Value == options.Dataset).Key,
            options.Classes,
            options.LabelColumn
        )
        {
            ClassFrom = ClassSources.FirstOrDefault(known => known.Value == options.ClassFrom).Key,
            Resample = options.Resample,
        };

    /// <summary>Null if the model has none, or one that this version cannot read.</summary>
    public static EventSelection? Read(Journal journal, DataViewSchema? schema)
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
            && (selection.Dataset is null || Datasets.ContainsKey(selection.Dataset))
            && (selection.ClassFrom is null || ClassSources.ContainsKey(selection.ClassFrom))
        )
            return selection;
        journal.Report(
            ModelFindings.ModelEvents.Create(
                $"The model names its events in a way that this version cannot read. "
                    + $"Update scacsp, or give {Setting.Of(nameof(TrialOptions.Events))}."
            )
        );
        return null;
    }

    public string ToJson() => JsonSerializer.Serialize(this, Format);

    public DataViewSchema AddTo(DataViewSchema schema)
    {
        ReadOnlyMemory<char> text = ToJson().AsMemory();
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
            Dataset = Dataset is null ? default : Datasets[Dataset],
            Classes = given.Classes ?? Classes,
        };

    /// <summary>The selection as the options that made it.</summary>
    public Notice Describe()
    {
        (string Option, IEnumerable<string?>? Values)[] options =
        [
            (nameof(ClassFrom), [ClassFrom]),
            (nameof(Events), Events?.Select(entry => $"{entry.Key}={entry.Value}")),
            (nameof(Dataset), [Dataset]),
            (nameof(Classes), Classes),
            (nameof(LabelColumn), [LabelColumn]),
            (nameof(Resample), [Resample is { } rate ? TextDecoding.Label(rate) : null]),
        ];
        Notice[] given =
        [
            .. options
                .Where(option => option.Values?.FirstOrDefault() is not null)
                .Select(option => (Notice)$"{Setting.Of(option.Option, string.Join(',', option.Values!))}"),
        ];
        return given.Length > 0 ? given.Aggregate((all, next) => $"{all} {next}") : "each event label is a class";
    }

    private static EventSelection? Parse(ReadOnlySpan<char> text)
    {
        try
        {
            return JsonSerializer.Deserialize(text, Format);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    // A trimmed app cannot serialise by reflection.
    [JsonSerializable(typeof(EventSelection))]
    private sealed partial class GeneratedJson : JsonSerializerContext;
}
