using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>
/// A whole pipeline by its name, as the <c>scacsp</c> tool runs it: band-pass, alignment, spatial filters and a linear
/// discriminant, with calibrated probabilities. It reads the columns <c>Trial</c>, <c>Label</c> and, if they are there,
/// <c>Group</c> (rows that are not independent) and <c>Recording</c> (for alignment).
/// </summary>
public sealed record DecodingMethod
{
    // The part of a fit's progress that stands for filtering the trials and reading their covariances.
    private const double ShareOfReading = 0.25;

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

    /// <summary>The features' scale; unset, the method's. <c>tangent</c> and <c>auto</c> are always logarithmic.</summary>
    public FeatureScale? Scale { get; init; }

    /// <summary>
    /// Whether and how to recentre each recording: by its geometric mean for <c>tangent</c>, else by its arithmetic mean.
    /// </summary>
    public AlignmentMode? Alignment { get; init; }

    /// <summary>For <c>auto</c> and <c>adaptive</c>, an aligned model to start from: other people's, or yesterday's.</summary>
    public ITransformer? Prior { get; init; }

    /// <summary>Seeds the weight search of the regularised methods, the folds of the calibration and the permutations.</summary>
    public int Seed { get; init; }

    /// <summary>
    /// The most shuffles of the labels with which <see cref="CrossValidate"/> tests the accuracy against chance. The default is
    /// 0, for no test. Null makes it 99, or none where that would be slow.
    /// </summary>
    public int? Permutations
    {
        get;
        init =>
            field = value is < 0
                ? throw Errors.Argument($"{Setting.Of(nameof(Permutations))} must be 0 or more, not {value}.")
                : value;
    } = 0;

    /// <inheritdoc cref="InputOptions.SampleRate"/>
    public double? SampleRate
    {
        get => Input.SampleRate;
        init => Input = Input with { SampleRate = value };
    }

    /// <inheritdoc cref="InputOptions.ChannelCount"/>
    public int? ChannelCount
    {
        get => Input.ChannelCount;
        init => Input = Input with { ChannelCount = value };
    }

    /// <inheritdoc cref="InputOptions.ChannelNames"/>
    public IReadOnlyList<string>? ChannelNames
    {
        get => Input.ChannelNames;
        init => Input = Input with { ChannelNames = value };
    }

    /// <inheritdoc cref="InputOptions.InputIsCovariance"/>
    public bool? InputIsCovariance
    {
        get => Input.InputIsCovariance;
        init => Input = Input with { InputIsCovariance = value };
    }

    internal Method Definition => _method;

    /// <summary>What the column of trials does not say about itself.</summary>
    internal ColumnOptions Input { get; private init; } = new();

    /// <summary>Whether there is no <see cref="Band"/> only because the trials came filtered.</summary>
    internal bool IsPrefiltered { get; init; }

    /// <summary>Every column of the paper's table that fits the data's classes and size.</summary>
    /// <param name="training">Labelled trials or covariances.</param>
    public static IReadOnlyList<DecodingMethod> OfPaper(IDataView training)
    {
        ArgumentNullException.ThrowIfNull(training);
        var data = TrainingData.Read(
            training,
            TrialColumn.ForTraining(training.Schema, "Trial"),
            new LabelColumn(training.Schema, "Label"),
            keepTrials: false
        );
        return [.. MethodList.OfPaper(data.Set).Select(method => new DecodingMethod(method.Name))];
    }

    /// <summary>
    /// Trains the pipeline. The model needs no label column, and adds <c>Score</c> and <c>PredictedLabel</c> in the label's
    /// own type. An unusable trial gets a missing label or, among integers, one that is no class: −1 if that is free.
    /// </summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="training">Labelled trials or covariances.</param>
    public ITransformer Fit(MLContext ml, IDataView training) => Fit(ml, training, progress: null);

    /// <inheritdoc cref="Fit(MLContext, IDataView)"/>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="training">Labelled trials or covariances.</param>
    /// <param name="progress">Told the share of the work done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public ITransformer Fit(
        MLContext ml,
        IDataView training,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(ml);
        ArgumentNullException.ThrowIfNull(training);
        using var watching = Cancellation.Watch(cancellationToken);
        Cancellation.ThrowIfRequested();
        progress?.Report(0);
        ITransformer model = Train(Preprocess(ml, training), progress);
        progress?.Report(1);
        return model;
    }

    /// <summary>
    /// Predicts every trial with a model trained on the other folds. Filtering and alignment use no labels, and run once on
    /// whole recordings. All else is fitted inside each fold, and so is the online alignment of <c>auto</c> and <c>adaptive</c>.
    /// </summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="data">
    /// Labelled trials or covariances, with folds from <c>Data.AssignStratifiedFolds</c> or its siblings.
    /// </param>
    /// <param name="foldColumnName">The folds.</param>
    /// <param name="progress">Told the share of folds done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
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
        int[] folds = FoldsOf(data, foldColumnName);
        using var watching = Cancellation.Watch(cancellationToken);
        return new CrossValidation(Run(ml, data), folds).Run(progress);
    }

    /// <summary>Each row's fold, numbered from 0.</summary>
    internal static int[] FoldsOf(IDataView data, string column)
    {
        List<Label?> folds = new LabelColumn(data.Schema, column).ReadAll(data),
            distinct = [.. folds.Distinct()];
        return [.. folds.Select(fold => distinct.IndexOf(fold))];
    }

    internal MethodRun Run(MLContext ml, IDataView data) => new(_method, Preprocess(ml, data));

    private ITransformer Train(Preprocessing done, IProgress<double>? progress)
    {
        if (_method.FitWithoutLabels(done) is { } steps)
            return FirstBand.Summarised(new TransformerChain<ITransformer>([.. done.Steps, .. steps]), done.Raw, _ => true);
        var run = new MethodRun(_method, done);
        progress?.Report(ShareOfReading);
        return run.Summarised(run.Fit());
    }

    private Preprocessing Preprocess(MLContext ml, IDataView data)
    {
        Input.Validate();
        if (Prior is not null && !_method.TakesPrior)
        {
            throw Errors.Argument(
                $"{Name} cannot start from a prior. Use {Setting.Of("Methods", "auto", words: "auto")}, "
                    + $"or leave {Setting.Of(nameof(Prior))} out."
            );
        }
        var steps = new Preprocessing(ml, this, data);
        _method.Preprocess(steps);
        return steps;
    }

    internal TOptions Complete<TOptions>(TOptions options)
        where TOptions : SpatialFilterOptions => options with { Scale = Scale, Seed = Seed };
}
