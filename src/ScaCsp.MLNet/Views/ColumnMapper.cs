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

    /// <summary>Set if the column depends on its row alone, and so can be computed ahead on several threads.</summary>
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
            Parallel = new ParallelWork(trials, size, createFunction),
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

    public DataViewRow GetRow(DataViewRow input, IEnumerable<DataViewSchema.Column> activeColumns)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(activeColumns);
        return input.Schema == InputSchema || Difference(input.Schema) is not { } difference
            ? Map(input, activeColumns)
            : throw new ArgumentOutOfRangeException(
                nameof(input),
                $"This mapper was made for another schema than the row's: {difference}. Get a mapper for the row's own schema."
            );
    }

    public MappedCursor Map(DataViewRow input, IEnumerable<DataViewSchema.Column> activeColumns) =>
        new(this, input, activeColumns.Any(IsAdded) ? _bind(input) : null);

    // Columns are bound by position and channels by name, once, so a row that differs in either would be misread.
    private string? Difference(DataViewSchema schema)
    {
        if (schema.Count != InputSchema.Count)
            return $"it has {schema.Count} columns, not {InputSchema.Count}";
        foreach (var (found, wanted) in schema.Zip(InputSchema))
        {
            if (found.Name != wanted.Name || !found.Type.Equals(wanted.Type))
                return $"it has '{found.Name}' ({found.Type}) in the place of '{wanted.Name}' ({wanted.Type})";
            if (!LayoutAnnotations.ChannelNames(found).SequenceEqual(LayoutAnnotations.ChannelNames(wanted)))
                return $"its column '{found.Name}' has other channels";
        }
        return null;
    }
}

/// <summary>Computes a row's output from its trial. It may keep scratch space, so each thread has its own.</summary>
internal delegate void TrialFunction(ReadOnlySpan<float> trial, Span<float> output);

/// <summary>What a <see cref="LookAheadCursor"/> computes.</summary>
internal sealed record ParallelWork(TrialColumn Trials, int OutputSize, Func<TrialFunction> CreateFunction);
