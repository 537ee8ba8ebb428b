using System.Numerics.Tensors;
using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Persistence;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>
/// Fitted <c>auto</c> or <c>adaptive</c>. In the trainer's model its column has each class's log probability, up to a constant.
/// As a transform it has each filter's log variance instead. The filters are the strongest of each view, in the order of
/// <see cref="Views"/>.
/// </summary>
public sealed partial class AutoScaCspTransformer : SpatialFilterTransformer, IReportsDistance, IFollowsGain
{
    internal const string Name = "Auto",
        AdaptiveName = "Adaptive";

    private readonly ViewFilters[] _filters;

    internal AutoScaCspTransformer(ColumnNames columns, AutoModel model, ViewFilters[] filters, string? recordingColumn)
        : base(columns, model.Layout, model.Classes, [.. filters.Select(view => view.Model)]) =>
        (Model, _filters, RecordingColumnName) = (model, filters, recordingColumn);

    /// <summary>The bands and times that it looks at, by falling share of the decision.</summary>
    public IReadOnlyList<AutoView> Views => field ??= ValueList.Of(_filters.Select(Describe));

    /// <summary>How each recording is recentred; null if it is not.</summary>
    public AlignmentMode? Alignment => Model.Alignment;

    /// <summary>The column that tells recordings apart for alignment, if any.</summary>
    public string? RecordingColumnName { get; }

    /// <summary>False with batch alignment, where a row's result depends on later rows.</summary>
    public override bool IsRowToRowMapper => Alignment != AlignmentMode.Batch;

    Matrix IReportsDistance.Whitener => Model.Spaces.OfViews[0].Whitener;

    bool IFollowsGain.FollowsGain => Alignment is not null;

    internal AutoModel Model { get; }

    internal bool GivesFeatures => _filters[0].HasFeatures;

    internal override string FormatName => Model.Adaptation is null ? Name : AdaptiveName;

    private protected override IReadOnlyList<string> SlotNames => GivesFeatures ? FilterNames : Classes;

    private Action<double>? ReportDistance { get; init; }

    ITransformer IReportsDistance.Reporting(Action<double> distance) =>
        new AutoScaCspTransformer(Columns, Model, _filters, RecordingColumnName) { ReportDistance = distance };

    internal static AutoScaCspTransformer Read(ModelReader reader, ColumnNames columns, TrialLayout layout, bool isAdaptive)
    {
        AutoModel model = AutoPayload.Read(reader, layout, isAdaptive);
        ViewFilters[] filters = AutoPayload.ReadFilters(reader, model);
        return new(columns, model, filters, reader.ReadText() is { Length: > 0 } recordingColumn ? recordingColumn : null);
    }

    internal override void WriteState(ModelWriter writer)
    {
        AutoPayload.Write(writer, Model);
        AutoPayload.WriteFilters(writer, _filters);
        writer.Write(RecordingColumnName ?? "");
    }

    private protected override TrialFunction CreateFunction() => CreateFunction(Model.Spaces.TryApply);

    private protected override ColumnMapper CreateMapper(DataViewSchema schema, TrialColumn trials, IDataView? data)
    {
        LabelColumn? recordings =
            RecordingColumnName is { } name && (Alignment == AlignmentMode.Batch || schema.GetColumnOrNull(name) is not null)
                ? new LabelColumn(schema, name)
                : null;
        return Alignment switch
        {
            AlignmentMode.Online when Model.Adaptation is { } adaptation => AlignmentMapper.Online(
                this,
                schema,
                trials,
                recordings,
                overlap => new AdaptiveCentre(adaptation, Packed.Length(InputLayout.Channels), CentrePace.OfTrials(overlap)),
                centre => CreateFunction(trial => TryCentre(trial, centre))
            ),
            AlignmentMode.Online => AlignmentMapper.Online(
                this,
                schema,
                trials,
                recordings,
                overlap => new RunningCentre(Model.Spaces, overlap),
                centre => CreateFunction(trial => centre().TryApply(trial))
            ),
            AlignmentMode.Batch => AlignmentMapper.Batch(
                this,
                schema,
                trials,
                recordings,
                () => CentreEachRecording(data!, trials, recordings),
                spaces => CreateFunction(trial => spaces().TryApply(trial))
            ),
            _ => base.CreateMapper(schema, trials, data),
        };
    }

    private bool TryCentre(Matrix trial, Func<AdaptiveCentre> centre)
    {
        if (!Model.Spaces.TryApply(trial))
            return false;
        centre().Apply(trial);
        return true;
    }

    private Dictionary<Label, TangentSpaces> CentreEachRecording(IDataView data, TrialColumn trials, LabelColumn? recordings)
    {
        List<Matrix?> rows = ViewScan.Read(data, trials, Model.CreateReader, trains: _ => false);
        return ViewScan
            .Recordings(data, recordings, rows, Alignment)
            .ToDictionary(own => own.Key, own => TangentSpaces.Around(rows, own.Value, InputLayout).Spaces);
    }

    private TrialFunction CreateFunction(Func<Matrix, bool> tryTangents)
    {
        ViewReader reader = Model.CreateReader();
        Matrix trial = reader.CreateCovariances();
        return (row, output) =>
        {
            if (!reader.TryRead(row, trial) || !tryTangents(trial))
            {
                output.Fill(float.NaN);
                return;
            }
            ReportDistance?.Invoke(TensorPrimitives.Norm<double>(trial.Values) / Math.Sqrt(trial.Rows * InputLayout.Channels));
            Model.Adaptation?.Damp(trial);
            if (GivesFeatures)
                WriteFeatures(trial, output);
            for (int k = 0; !GivesFeatures && k < output.Length; k++)
                output[k] = (float)(Model.Sharpness * Model.Scores.Of(trial, k));
        };
    }

    private void WriteFeatures(Matrix tangents, Span<float> features)
    {
        int next = 0;
        foreach (var (view, filters) in _filters)
        {
            for (int filter = 0; filter < filters.Count; filter++)
                features[next++] = (float)Rows.Dot(filters.Forms!.Weights[filter], tangents[view]);
        }
    }

    private AutoView Describe(ViewFilters filters, int place)
    {
        View view = Model.Views[filters.View];
        return new AutoView
        {
            Band = view.BandIn(InputLayout),
            Start = view.TimesIn(InputLayout)?.Start,
            End = view.TimesIn(InputLayout)?.End,
            Share = Model.Shares[filters.View],
            FilterIndices = ValueList.Of(Enumerable.Range(Models.Take(place).Sum(model => model.Count), filters.Model.Count)),
        };
    }
}
