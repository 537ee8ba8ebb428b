using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Transforms;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>
/// A whole pipeline by its name, as the <c>scacsp</c> tool runs it: band-pass, alignment, spatial filters and a linear
/// discriminant. It reads the columns <c>Trial</c>, <c>Label</c> and, for alignment, <c>Recording</c>.
/// </summary>
public sealed record DecodingMethod
{
    private const string Trial = "Trial",
        Label = "Label",
        Predicted = "PredictedLabel";

    private readonly Method _method;

    /// <summary>Looks a method up.</summary>
    /// <param name="name">
    /// One of <see cref="All"/>. Those that start with <c>scacsp</c> take any of <c>+sb-null</c>, <c>+sw-range</c>,
    /// <c>+sw-null</c> and <c>+st-range</c>.
    /// </param>
    public DecodingMethod(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        _method = MethodList.Find(name.Trim().ToLowerInvariant());
    }

    /// <summary>Every named method, with the default settings.</summary>
    public static IReadOnlyList<DecodingMethod> All { get; } =
        ValueList.Of(MethodList.All.Select(method => new DecodingMethod(method.Name)));

    /// <summary>The method's name.</summary>
    public string Name => _method.Name;

    /// <summary>What the method is, in one line.</summary>
    public string Description => _method.Description;

    /// <summary>
    /// The pass band, 7-31 Hz by default. Null for data that is filtered already. <c>fb-scacsp</c> has bands of its own.
    /// </summary>
    public FrequencyBand? Band { get; init; } = FrequencyBand.MotorImagery;

    /// <summary>Whether to filter forward only, as a <see cref="StreamingDecoder"/> requires.</summary>
    public bool Causal { get; init; }

    /// <summary>The features' scale; unset, the method's own. <c>recommended</c> is always logarithmic.</summary>
    public FeatureScale? Scale { get; init; }

    /// <summary>
    /// Whether and how to recentre each recording: by its geometric mean for <c>recommended</c>, else by its arithmetic mean.
    /// </summary>
    public AlignmentMode? Alignment { get; init; }

    /// <summary>For <c>auto</c>, an aligned <c>auto</c> model of other people to start from.</summary>
    public ITransformer? Prior { get; init; }

    /// <summary>Seeds the weight search of the regularised methods.</summary>
    public int Seed { get; init; }

    /// <summary>Every column of the paper's table that fits the data's classes and size.</summary>
    /// <param name="training">Labelled trials or covariances.</param>
    public static IReadOnlyList<DecodingMethod> OfPaper(IDataView training)
    {
        ArgumentNullException.ThrowIfNull(training);
        var data = TrainingData.Read(
            training,
            TrialColumn.ForTraining(training.Schema, Trial),
            new LabelColumn(training.Schema, Label),
            keepTrials: false
        );
        return [.. MethodList.OfPaper(data.Set).Select(method => new DecodingMethod(method.Name))];
    }

    /// <summary>
    /// Trains the pipeline. The model needs no label column, and adds <c>Score</c> and <c>PredictedLabel</c> in the label's
    /// own type.
    /// </summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="training">Labelled trials or covariances.</param>
    public ITransformer Fit(MLContext ml, IDataView training)
    {
        ArgumentNullException.ThrowIfNull(ml);
        ArgumentNullException.ThrowIfNull(training);
        var (preprocessing, prepared, column) = Prepare(ml, training);
        return new TransformerChain<ITransformer>([.. preprocessing, .. FitClassifier(ml, prepared, column)]);
    }

    /// <summary>
    /// Predicts every trial with a model trained on the other folds. Filtering and alignment use no labels, and run once on
    /// whole recordings; all else is fitted inside each fold.
    /// </summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="data">
    /// Labelled trials or covariances, with folds from <c>Data.AssignStratifiedFolds</c> or its siblings.
    /// </param>
    /// <param name="foldColumnName">The folds.</param>
    /// <param name="progress">Told the share of folds done.</param>
    /// <param name="cancellationToken">Stops the work between folds.</param>
    public DecodingMetrics CrossValidate(
        MLContext ml,
        IDataView data,
        string foldColumnName = "Fold",
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(ml);
        ArgumentNullException.ThrowIfNull(data);
        List<Label?> foldOf = new LabelColumn(data.Schema, foldColumnName).ReadAll(data);
        Label?[] folds = [.. foldOf.Distinct()];
        var (_, prepared, column) = Prepare(ml, data);
        // Meet a bad trial here, where the error can give its row in the whole data and not in a fold.
        _ = TrainingData.Read(
            prepared,
            TrialColumn.ForTraining(prepared.Schema, column),
            new LabelColumn(prepared.Schema, Label),
            keepTrials: true
        );

        string[] predicted = new string[foldOf.Count];
        foreach (var (done, fold) in folds.Index())
        {
            cancellationToken.ThrowIfCancellationRequested();
            var model = new TransformerChain<ITransformer>(
                FitClassifier(ml, RowKeys.Where(ml, prepared, foldOf.Select(own => own != fold)), column)
            );
            string[] names = DecodingMetrics.ReadNames(
                model.Transform(RowKeys.Where(ml, prepared, foldOf.Select(own => own == fold))),
                Predicted
            );
            foreach (var (row, name) in Enumerable.Range(0, foldOf.Count).Where(row => foldOf[row] == fold).Zip(names))
                predicted[row] = name;
            progress?.Report((done + 1.0) / folds.Length);
        }
        return new DecodingMetrics(DecodingMetrics.ReadNames(data, Label), predicted);
    }

    internal TOptions Complete<TOptions>(TOptions options)
        where TOptions : SpatialFilterOptions => options with { Scale = Scale, Seed = Seed };

    // The steps that see no labels, and the data after them, cached because every later step reads it again.
    private (IReadOnlyList<ITransformer> Steps, IDataView Data, string Column) Prepare(MLContext ml, IDataView data)
    {
        var done = new Preprocessing(ml, this, data);
        _method.Preprocess(done);
        return (done.Steps, done.Steps.Count > 0 ? CachedColumn.Of(done.Data, done.Column) : data, done.Column);
    }

    private ITransformer[] FitClassifier(MLContext ml, IDataView data, string column)
    {
        const string Key = Method.LabelKey;
        var labels = new LabelColumn(data.Schema, Label);
        List<Label?> rows = labels.ReadAll(data);
        labels.RequireClasses([.. rows.OfType<Label>().Distinct()], rows.Count);
        IEstimator<ITransformer> toKeys =
            labels.Column.Type is KeyDataViewType
                ? ml.Transforms.CopyColumns(Key, Label)
                : ml.Transforms.Conversion.MapValueToKey(
                    Key,
                    Label,
                    keyOrdinality: ValueToKeyMappingEstimator.KeyOrdinality.ByValue
                );
        IEstimator<ITransformer> pipeline = toKeys.Append(_method.Classifier(ml, this, column));
        if (labels.Column.Type is not KeyDataViewType)
            pipeline = pipeline.Append(ml.Transforms.Conversion.MapKeyToValue(Predicted));

        // Only training needs the first step, and without it scoring needs no label.
        return [.. ModelExtensions.Steps(pipeline.Fit(data)).Skip(1)];
    }
}
