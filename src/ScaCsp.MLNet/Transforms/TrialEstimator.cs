using Microsoft.ML;
using Microsoft.ML.Runtime;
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

    /// <summary>Whose log gets the warnings.</summary>
    internal IHostEnvironment? Host { get; init; }

    /// <summary>Whether this step is a filter, and so is meant to read unfiltered trials.</summary>
    private protected virtual bool Filters => false;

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
        var trials = TrialColumn.ForTraining(input.Schema, Columns.Input, _options);
        Host?.WarnIfTransposed(trials);
        if (!Filters)
            Host?.WarnIfUnfiltered(input.Schema, trials, Columns.Output);
        return Fit(input, trials);
    }

    private protected static DataViewSchema.Annotations LayoutAnnotationKinds(IReadOnlyList<FrequencyBand> bands) =>
        LayoutAnnotations.Of(new TrialLayout { Channels = 1, Bands = bands });

    private protected abstract TTransformer Fit(IDataView input, TrialColumn trials);

    private protected LabelColumn LabelsOf(IDataView input) =>
        new(input.Schema, _labelColumn ?? throw new ArgumentException("The label column needs a name.")) { Host = Host };
}
