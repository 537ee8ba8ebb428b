using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Interop;
using ScaCsp.MLNet.Onnx;
using ScaCsp.MLNet.Persistence;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>
/// A fitted step that computes one column from a column of trials or covariances. It is immutable, so threads may share it.
/// Input whose channels have names is matched to <see cref="InputLayout"/> by name.
/// </summary>
public abstract class TrialTransformer : ITransformer
{
    private protected TrialTransformer(ColumnNames columns, TrialLayout inputLayout) =>
        (Columns, InputLayout) = (columns, inputLayout);

    /// <summary>The column that this step adds.</summary>
    public string OutputColumnName => Columns.Output;

    /// <summary>The column that this step reads.</summary>
    public string InputColumnName => Columns.Input;

    /// <summary>The shape, channel names, sample rate and window that this step was trained on.</summary>
    public TrialLayout InputLayout { get; }

    /// <inheritdoc/>
    public virtual bool IsRowToRowMapper => true;

    internal ColumnNames Columns { get; }

    /// <summary>The training signal, if this is the first step of a named method's model.</summary>
    internal SignalSummary? Summary { get; private set; }

    /// <summary>Names the kind of step in a saved model, so it never changes.</summary>
    internal abstract string FormatName { get; }

    internal abstract DataViewSchema.DetachedColumn OutputColumn { get; }

    /// <inheritdoc/>
    public DataViewSchema GetOutputSchema(DataViewSchema inputSchema) => Bind(inputSchema, data: null).OutputSchema;

    /// <inheritdoc/>
    public IDataView Transform(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        return new ExportableView(input, new MappedView(input, Bind(input.Schema, input)), graph =>
            Export(graph.Read(TrialColumn.ForScoring(input.Schema, Columns.Input, InputLayout))).WriteTo(OutputColumn)
        );
    }

    /// <inheritdoc/>
    public IRowToRowMapper GetRowToRowMapper(DataViewSchema inputSchema) =>
        IsRowToRowMapper
            ? Bind(inputSchema, data: null)
            : throw new InvalidOperationException(
                "Batch alignment needs a whole recording, so it cannot score one trial at a time. "
                    + "Train with AlignmentMode.Online."
            );

    void ICanSaveModel.Save(ModelSaveContext ctx) => Write(ModelEnvelope.Open(ctx));

    internal void Write(BinaryWriter output) =>
        ModelFormat.Write(output, writer =>
        {
            if (Summary is not null)
            {
                writer.Write(SummaryPayload.Name);
                SummaryPayload.Write(writer, Summary);
            }
            writer.Write(FormatName);
            writer.Write(Columns.Output);
            writer.Write(Columns.Input);
            writer.WriteLayout(InputLayout);
            WriteState(writer);
        });

    internal TrialTransformer With(SignalSummary? summary)
    {
        var copy = (TrialTransformer)MemberwiseClone();
        copy.Summary = summary;
        return copy;
    }

    internal abstract void WriteState(ModelWriter writer);

    private protected abstract ColumnMapper CreateMapper(DataViewSchema schema, TrialColumn trials, IDataView? data);

    /// <summary>Computes the output column in an ONNX graph. A step that looks at one trial at a time overrides this.</summary>
    private protected virtual Tensor Export(Tensor rows) => throw TrialGraph.NeedsRecording(FormatName);

    private protected DataViewSchema.DetachedColumn ColumnOf(TrialLayout layout) =>
        new(Columns.Output, layout.ColumnType, LayoutAnnotations.Of(layout));

    private ColumnMapper Bind(DataViewSchema schema, IDataView? data)
    {
        ArgumentNullException.ThrowIfNull(schema);
        return CreateMapper(schema, TrialColumn.ForScoring(schema, Columns.Input, InputLayout), data);
    }
}

/// <summary>A step's output and input columns.</summary>
internal sealed record ColumnNames(string Output, string Input)
{
    public string Output { get; } = Named(Output, "outputColumnName");

    public string Input { get; } = Named(Input, "inputColumnName");

    private static string Named(string name, string parameter)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name, parameter);
        return name;
    }
}
