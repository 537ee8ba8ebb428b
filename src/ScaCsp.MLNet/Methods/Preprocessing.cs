using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>The label-free steps of a method, each fitted as it is added, and the data after them.</summary>
internal sealed class Preprocessing(MLContext ml, DecodingMethod settings, IDataView data)
{
    private readonly List<ITransformer> _steps = [];

    public MLContext ML => ml;

    public DecodingMethod Settings => settings;

    public IReadOnlyList<ITransformer> Steps => _steps;

    /// <summary>The trials before any step.</summary>
    public IDataView Raw { get; } = Described(ml, settings, data);

    public IDataView Data
    {
        get => field ?? Raw;
        private set;
    }

    /// <summary>The column that the next step reads.</summary>
    public string Column => _steps.Count > 0 ? Method.Signal : "Trial";

    /// <summary>Adds a step from <see cref="Column"/> to <see cref="Method.Signal"/>.</summary>
    public void Add(IEstimator<ITransformer> step)
    {
        _steps.Add(step.Fit(Data));
        Data = _steps[^1].Transform(Data);
    }

    /// <summary>Adds the settings' band-pass, if they have one.</summary>
    public void BandPass()
    {
        if (settings.Band is { } band)
            Add(ml.Transforms.BandPass(Method.Signal, Column, band, new() { Causal = settings.Causal }));
    }

    /// <summary>The settings' alignment; null if they have none.</summary>
    public AlignmentOptions? AlignmentBy(CovarianceMean mean) =>
        settings.Alignment is { } mode
            ? new() { Mode = mode, Mean = mean, RecordingColumnName = Data.Schema.GetColumnOrNull("Recording")?.Name }
            : null;

    /// <summary>Adds the settings' alignment, if they have one.</summary>
    public void Align(CovarianceMean mean)
    {
        if (AlignmentBy(mean) is { } options)
            Add(ml.Transforms.Align(Method.Signal, Column, options));
    }

    // What the settings say about the trials becomes their annotations, so that every step knows it.
    private static IDataView Described(MLContext ml, DecodingMethod settings, IDataView data)
    {
        var trials = TrialColumn.ForTraining(data.Schema, "Trial", settings.Input);
        ml.WarnIfTransposed(trials);
        if (settings.Input == new ColumnOptions())
            return data;
        var column = new DataViewSchema.DetachedColumn("Trial", trials.Layout.ColumnType, LayoutAnnotations.Of(trials.Layout));
        AddedGetter Bind(DataViewRow row) => new(row.GetGetter<VBuffer<float>>(trials.Column));
        return new MappedView(data, new ColumnMapper(data.Schema, column, [trials.Column], Bind));
    }
}
