using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>A data view, read once for <c>auto</c>, on which its estimator, its trainer and its named method all train.</summary>
internal sealed class AutoTraining
{
    // Forward and backward, order 3 acts twice. A causal filter needs more to keep the mains out.
    private const int Order = 3,
        CausalOrder = 4;

    // The share of the sample rate that a band may reach.
    private const double Highest = 0.45;

    private readonly AutoScaCspOptions _options;
    private readonly Prior? _prior;
    private readonly string[] _slotNames;
    private readonly int[] _labels;

    /// <param name="data">The rows, after the filter bank if there is one.</param>
    /// <param name="trials">Their trials.</param>
    /// <param name="options">The alignment and the prior.</param>
    /// <param name="labels">Each row's slot, or −1.</param>
    /// <param name="slotNames">The class of each slot.</param>
    public AutoTraining(IDataView data, TrialColumn trials, AutoScaCspOptions options, int[] labels, string[] slotNames)
    {
        TrialLayout layout = trials.RequireWindows(inBands: trials.Layout.Bands.Count > 0).Layout;
        View[] views = View.Of(layout);
        (_options, _slotNames, _labels) = (options, slotNames, labels);
        _prior = options.Prior is null ? null : new Prior(ModelOf(options.Prior), layout, views);
        _prior?.Find(labels.Where(label => label >= 0).Distinct().Select(slot => slotNames[slot]));

        LabelColumn? recordings = RecordingColumn is { } name ? new LabelColumn(data.Schema, name) : null;
        ViewReader CreateReader() => new(layout, views, Bursts.ReachFor(layout));
        List<Matrix?> rows = ViewScan.Read(data, trials, CreateReader, trains: row => row < labels.Length && labels[row] >= 0);
        int[][] ofRecordings = [.. ViewScan.Recordings(data, recordings, rows, options.Alignment).Values];
        Trials = new AutoTrials(layout, rows, options.Alignment, ofRecordings);

        double matrices = (double)views.Length * slotNames.Length;
        Work = 1e6 + matrices * (4.0 * Math.Pow(layout.Channels, 3) + 20.0 * rows.Count * Packed.Length(layout.Channels));
        QuickWork = 1e5 + (4.0 * views.Length + 30 * slotNames.Length) * rows.Count * rows.Count;
    }

    public AutoTrials Trials { get; }

    /// <summary>Roughly the arithmetic operations of training once more on other labels.</summary>
    public double Work { get; }

    /// <summary>The same for <see cref="AutoFit.QuickScores"/>.</summary>
    public double QuickWork { get; }

    private string? RecordingColumn => _options.Alignment is null ? null : _options.RecordingColumnName;

    /// <summary>The filter bank that splits trials into their bands; null for rows that are taken as they are.</summary>
    public static BandPassEstimator? BankFor(ColumnNames columns, TrialLayout layout, AutoScaCspOptions options)
    {
        if (options.Band is not { } band || layout.IsCovariance || layout.Bands.Count > 0)
            return null;
        if (layout.SampleRate is not { } rate)
        {
            throw SchemaChecks.Mismatch(
                $"The sample rate of column '{columns.Input}' is unknown. Give it as {Setting.Of(nameof(options.SampleRate))}, "
                    + $"or, if the trials are filtered, use {Setting.Of(nameof(options.Band), "none", words: "Band = null")}."
            );
        }
        return Bank(columns, View.BandsWithin(band == FrequencyBand.MotorImagery ? DefaultBand(rate) : band, layout), options);
    }

    /// <summary>
    /// The bank for trials that someone filtered to an unknown band: nearly all of the spectrum, then the default bands.
    /// Null if they cannot be split.
    /// </summary>
    public static BandPassEstimator? BankForFiltered(ColumnNames columns, TrialLayout layout, AutoScaCspOptions options) =>
        layout is { IsCovariance: false, Bands.Count: 0, SampleRate: >= 32 and double rate }
        && layout.WindowSamples > Butterworth.Padding(CausalOrder)
            ? Bank(columns, [new(1, Highest * rate), .. View.BandsWithin(DefaultBand(rate), layout)], options)
            : null;

    public AutoFit Prepare(int[] training, int[] held) => new(Trials, training, held, _slotNames, _prior);

    public AdaptiveFit PrepareAdaptive(int[] training, int[] held) =>
        new(Trials, training, held, _slotNames.Length > 0 ? _labels : [], _slotNames, _prior);

    /// <summary>The prior or anatomy alone, centred on the usable rows.</summary>
    public AutoModel FitWithoutLabels()
    {
        int[] rows = Trials.UsableRows;
        if (rows.Length < Aligner.FewestBatchTrials)
        {
            throw new InvalidOperationException(
                $"Without labels, a model needs at least {Aligner.FewestBatchTrials} trials to centre on that are finite and "
                    + $"not flat, but the data has {(Trials.Count == 0 ? "no rows" : $"{rows.Length}")}. Record for longer."
            );
        }
        return _options.IsAdaptive ? PrepareAdaptive(rows, []).ModelWithoutLabels() : Prepare(rows, []).ModelWithoutLabels();
    }

    public AutoScaCspTransformer Step(ColumnNames columns, AutoModel model, bool givesFeatures) =>
        new(columns, model, ViewFilters.Of(model, givesFeatures), RecordingColumn);

    // A slow device keeps what it has of the default band. Under 32 Hz too little is left, and the filter says so.
    private static FrequencyBand DefaultBand(double rate) =>
        rate >= 32 && FrequencyBand.MotorImagery.High >= rate / 2
            ? FrequencyBand.MotorImagery with { High = Highest * rate }
            : FrequencyBand.MotorImagery;

    private static BandPassEstimator Bank(ColumnNames columns, FrequencyBand[] bands, AutoScaCspOptions options) =>
        new(
            columns,
            bands,
            isBank: true,
            new BandPassOptions
            {
                Order = options.Causal ? CausalOrder : Order,
                Causal = options.Causal,
                ChannelCount = options.ChannelCount,
                ChannelNames = options.ChannelNames,
                SampleRate = options.SampleRate,
            }
        );

    private static AutoModel ModelOf(ITransformer prior) =>
        prior.FindStep<AutoScaCspTransformer>()?.Model
        ?? throw Errors.Argument(
            $"The prior{Setting.Hint(nameof(AutoScaCspOptions.Prior))} is not an auto model. Train it with the method auto and "
                + $"{Setting.Of(nameof(AutoScaCspOptions.Alignment), "Batch", words: "batch alignment")}."
        );
}
