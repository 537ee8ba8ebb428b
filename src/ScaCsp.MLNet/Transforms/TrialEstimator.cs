using Microsoft.ML;
using ScaCsp.MLNet.Interop;

namespace ScaCsp.MLNet;

/// <summary>Fits a <see cref="TrialTransformer"/>. The methods on <c>mlContext.Transforms</c> create these.</summary>
/// <typeparam name="TTransformer">The fitted step.</typeparam>
public abstract class TrialEstimator<TTransformer> : IEstimator<TTransformer>
    where TTransformer : TrialTransformer
{
    private readonly InputOptions _options;
    private readonly string? _labelColumn;

    private protected TrialEstimator(ColumnNames columns, InputOptions options, string? labelColumn = null)
    {
        options.Validate();
        (Columns, _options, _labelColumn) = (columns, options, labelColumn);
    }

    private protected ColumnNames Columns { get; }

    /// <summary>Annotations of the kinds that the output will have. Features have slot names.</summary>
    private protected virtual DataViewSchema.Annotations PromisedAnnotations => LayoutAnnotations.SlotNames([""]);

    /// <inheritdoc/>
    public SchemaShape GetOutputSchema(SchemaShape inputSchema)
    {
        ArgumentNullException.ThrowIfNull(inputSchema);
        SchemaChecks.RequireFloats(inputSchema.Require(Columns.Input), TrialColumn.Dimensions);
        if (_labelColumn is not null)
            SchemaChecks.RequireLabel(inputSchema.Require(_labelColumn));
        return inputSchema.With(Shapes.Floats(Columns.Output, PromisedAnnotations));
    }

    /// <inheritdoc/>
    public TTransformer Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        return Fit(input, TrialColumn.ForTraining(input.Schema, Columns.Input, _options));
    }

    private protected static DataViewSchema.Annotations LayoutAnnotationKinds(IReadOnlyList<FrequencyBand> bands) =>
        LayoutAnnotations.Of(new TrialLayout { Channels = 1, Bands = bands });

    private protected abstract TTransformer Fit(IDataView input, TrialColumn trials);

    private protected LabelColumn LabelsOf(IDataView input) =>
        new(input.Schema, _labelColumn ?? throw new ArgumentException("The label column needs a name."));
}
