using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet.Views;

/// <summary>
/// The getter of an added column, and for a column with memory, what must happen at every row whether or not it is read.
/// </summary>
internal sealed record AddedGetter(Delegate Getter, Action? OnEachRow = null);

/// <summary>
/// Adds one computed column to a schema: the row mapper behind every transformer and data view of this library.
/// </summary>
internal sealed class ColumnMapper : IRowToRowMapper
{
    private readonly DataViewSchema.Column[] _inputs;
    private readonly Func<DataViewRow, AddedGetter> _bind;

    public ColumnMapper(
        DataViewSchema schema,
        DataViewSchema.DetachedColumn added,
        DataViewSchema.Column[] inputs,
        Func<DataViewRow, AddedGetter> bind
    )
    {
        var builder = new DataViewSchema.Builder();
        builder.AddColumns(schema);
        builder.AddColumn(added.Name, added.Type, added.Annotations);
        (InputSchema, OutputSchema, _inputs, _bind) = (schema, builder.ToSchema(), inputs, bind);
    }

    public DataViewSchema InputSchema { get; }

    public DataViewSchema OutputSchema { get; }

    /// <summary>Whether a row's value depends on its position or on earlier rows, so that rows cannot be shuffled.</summary>
    public bool NeedsRowOrder { get; init; }

    /// <summary>Set if the column is a short vector that is worth computing ahead on several threads.</summary>
    public ParallelWork? Parallel { get; init; }

    /// <summary>A column of floats that a function computes from each trial.</summary>
    public static ColumnMapper OfTrials(
        DataViewSchema schema,
        DataViewSchema.DetachedColumn added,
        TrialColumn trials,
        Func<TrialFunction> createFunction
    )
    {
        int size = ((VectorDataViewType)added.Type).Size;
        return new ColumnMapper(schema, added, [trials.Column], row => new AddedGetter(
            TrialGetter(row, trials, size, createFunction())
        ))
        {
            Parallel = LookAheadCursor.IsSmall(added.Type) ? new ParallelWork(trials, size, createFunction) : null,
        };
    }

    public static ValueGetter<VBuffer<float>> TrialGetter(DataViewRow row, TrialColumn trials, int size, TrialFunction function)
    {
        ValueGetter<VBuffer<float>> getTrial = row.GetGetter<VBuffer<float>>(trials.Column);
        var buffer = new TrialBuffer(trials);
        return (ref VBuffer<float> value) =>
        {
            buffer.Fetch(getTrial, row.Position);
            VBufferEditor<float> editor = VBufferEditor.Create(ref value, size);
            function(buffer.Values, editor.Values);
            value = editor.Commit();
        };
    }

    public bool IsAdded(DataViewSchema.Column column) => column.Index == InputSchema.Count;

    public IEnumerable<DataViewSchema.Column> GetDependencies(IEnumerable<DataViewSchema.Column> dependingColumns) =>
        [
            .. dependingColumns
                .SelectMany(column => IsAdded(column) ? _inputs : [InputSchema[column.Index]])
                .DistinctBy(column => column.Index),
        ];

    public DataViewRow GetRow(DataViewRow input, IEnumerable<DataViewSchema.Column> activeColumns) => Map(input, activeColumns);

    public MappedCursor Map(DataViewRow input, IEnumerable<DataViewSchema.Column> activeColumns) =>
        new(this, input, activeColumns.Any(IsAdded) ? _bind(input) : null);
}

/// <summary>Computes a row's output from its trial. It may keep scratch space, so each thread has its own.</summary>
internal delegate void TrialFunction(ReadOnlySpan<float> trial, Span<float> output);

/// <summary>What a <see cref="LookAheadCursor"/> computes.</summary>
internal sealed record ParallelWork(TrialColumn Trials, int OutputSize, Func<TrialFunction> CreateFunction);
