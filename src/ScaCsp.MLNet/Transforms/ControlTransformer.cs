using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Persistence;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>
/// Fitted continuous control. Its column has each class's log probability, up to a constant, about a running centre of the
/// earlier windows. It also holds the threshold that a <c>CommandDetector</c> takes.
/// </summary>
public sealed class ControlTransformer : TrialTransformer, IReportsDistance, IFollowsGain
{
    internal const string Name = "Control";

    internal ControlTransformer(ColumnNames columns, ControlModel model)
        : base(columns, model.Layout) => Model = model;

    /// <summary>The commands, and last the class of idle time.</summary>
    public IReadOnlyList<string> Classes => field ??= ValueList.Of(Model.Classes);

    /// <summary>The evidence at which, in training, false commands stayed under the rate that was asked for.</summary>
    public double Threshold => Model.Threshold;

    Matrix IReportsDistance.Whitener => Model.Spaces.OfViews[0].Whitener;

    bool IFollowsGain.FollowsGain => true;

    internal ControlModel Model { get; }

    internal override string FormatName => Name;

    internal override DataViewSchema.DetachedColumn OutputColumn =>
        new(
            Columns.Output,
            new VectorDataViewType(NumberDataViewType.Single, Classes.Count),
            LayoutAnnotations.SlotNames(Classes)
        );

    private Action<double>? ReportDistance { get; init; }

    ITransformer IReportsDistance.Reporting(Action<double> distance) =>
        new ControlTransformer(Columns, Model) { ReportDistance = distance };

    internal static ControlTransformer Read(ModelReader reader, ColumnNames columns, TrialLayout layout) =>
        new(columns, ControlPayload.Read(reader, layout));

    internal override void WriteState(ModelWriter writer) => ControlPayload.Write(writer, Model);

    private protected override ColumnMapper CreateMapper(DataViewSchema schema, TrialColumn trials, IDataView? data)
    {
        LabelColumn? recordings = schema.GetColumnOrNull("Recording") is null ? null : new LabelColumn(schema, "Recording");
        return AlignmentMapper.Online(
            this,
            schema,
            trials,
            recordings,
            overlap => new ControlTracker(Model, overlap),
            CreateFunction
        );
    }

    private TrialFunction CreateFunction(Func<ControlTracker> tracker)
    {
        ViewReader reader = ControlModel.ReaderFor(InputLayout);
        Matrix window = reader.CreateCovariances();
        double[] scores = new double[Classes.Count - 1];
        return (row, output) =>
        {
            if (!reader.TryRead(row, window) || !Model.Spaces.TryApply(window))
            {
                output.Fill(float.NaN);
                return;
            }
            tracker().Score(window, AlignmentState.InUse?.Breaks ?? 0, scores);
            ReportDistance?.Invoke(Math.Sqrt(Rows.Dot(window.Values, window.Values) / (window.Rows * InputLayout.Channels)));
            for (int k = 0; k < output.Length; k++)
                output[k] = k < scores.Length ? (float)Model.LogOdds(scores[k]) : 0;
        };
    }
}
