using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>
/// Fitted spatial filters. The lists are parallel, one entry per filter. A trial that is flat or holds NaN or infinity
/// gives NaN in every output slot.
/// </summary>
public abstract class SpatialFilterTransformer : TrialTransformer
{
    private protected SpatialFilterTransformer(
        ColumnNames columns,
        TrialLayout layout,
        IReadOnlyList<string> classes,
        IReadOnlyList<SpatialModel> models
    )
        : base(columns, layout) => (Classes, Models) = (ValueList.Of(classes), models);

    /// <summary>The classes that had training rows: in key order, or else ascending.</summary>
    public IReadOnlyList<string> Classes { get; }

    /// <summary>Each filter's weight for each channel.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Filters => field ??= RowsOf(model => model.Filters);

    /// <summary>
    /// How each filter's source projects to the channels: Σ w / (wᵀ Σ w), with Σ the composite covariance. Plot these, not
    /// the filters. The entry of largest magnitude is positive.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>> Patterns => field ??= RowsOf(model => model.Patterns);

    /// <summary>
    /// For scaCSP, each filter's eigenvalue in its folded unit direction. For CSP, its quotient wᵀ C̄ w / wᵀ D w.
    /// </summary>
    public IReadOnlyList<double> Eigenvalues => field ??= ValueList.Of(Models.SelectMany(model => model.Eigenvalues));

    /// <summary>
    /// Where each filter came from, such as <c>sb-range2.low1</c>: the smallest eigenvalue of Sb's second direction.
    /// </summary>
    public IReadOnlyList<string> FilterNames => field ??= ValueList.Of(Models.SelectMany(model => model.Names));

    /// <summary>
    /// The numerical rank of the training data: less than the channels after an average reference or ICA cleaning.
    /// </summary>
    public int Rank => Models.Max(model => model.Rank);

    internal IReadOnlyList<SpatialModel> Models { get; }

    internal override DataViewSchema.DetachedColumn OutputColumn =>
        new(
            Columns.Output,
            new VectorDataViewType(NumberDataViewType.Single, SlotNames.Count),
            LayoutAnnotations.SlotNames(SlotNames)
        );

    private protected virtual IReadOnlyList<string> SlotNames => FilterNames;

    private protected virtual TrialFunction CreateFunction() => new FeatureExtractor(Models[0], InputLayout).Extract;

    private protected override ColumnMapper CreateMapper(DataViewSchema schema, TrialColumn trials, IDataView? data) =>
        ColumnMapper.OfTrials(schema, OutputColumn, trials, CreateFunction);

    private IReadOnlyList<IReadOnlyList<double>> RowsOf(Func<SpatialModel, Matrix> matrixOf) =>
        ValueList.Of(Models.SelectMany(model => matrixOf(model).Values.Chunk(InputLayout.Channels)).Select(ValueList.Of));
}
