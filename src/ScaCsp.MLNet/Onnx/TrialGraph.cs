using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Interop;

namespace ScaCsp.MLNet.Onnx;

/// <summary>Joins a step's part of a graph to the columns that it reads and writes.</summary>
internal static class TrialGraph
{
    /// <summary>Trials × channels × samples or channels, in the wanted order. Each band of a trial counts as a trial.</summary>
    public static Tensor Read(this OnnxGraph graph, TrialColumn trials)
    {
        bool isCovariance = trials.Layout.IsCovariance;
        Tensor rows = graph
            .Read(trials.Column.Name)
            .Reshape(trials.SourceChannels, isCovariance ? trials.SourceChannels : trials.Layout.Samples);
        return trials.Picks is not { } picks ? rows
            : isCovariance ? rows.Take(1, picks).Take(2, picks)
            : rows.Take(1, picks);
    }

    public static Tensor Read(this OnnxGraph graph, string column) => new(graph, graph.Column(column));

    /// <summary>One band of a filter bank's rows.</summary>
    public static Tensor Band(this Tensor rows, TrialLayout layout, int band) =>
        rows.Reshape(layout.Bands.Count, layout.Channels * layout.RowLength)
            .Take(1, [band])
            .Reshape(layout.Channels, layout.RowLength);

    public static void WriteTo(this Tensor values, DataViewSchema.DetachedColumn column) =>
        values.Graph.SetColumn(column.Name, column.Type, values.Reshape([.. ((VectorDataViewType)column.Type).Dimensions]).Name);

    public static InvalidOperationException NeedsRecording(string step) =>
        new(
            $"The model cannot be exported to ONNX: its {step} step depends on the other trials of a recording, but a graph "
                + "scores each trial alone and remembers nothing. Train without alignment."
        );
}
