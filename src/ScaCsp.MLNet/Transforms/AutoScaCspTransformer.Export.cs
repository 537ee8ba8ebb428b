using ScaCsp.MLNet.Onnx;

namespace ScaCsp.MLNet;

public sealed partial class AutoScaCspTransformer
{
    private protected override Tensor Export(Tensor rows)
    {
        if (Alignment is not null)
            throw TrialGraph.NeedsRecording(FormatName);
        var graph = new AutoGraph(Model, rows);
        Tensor output = GivesFeatures
            ? Tensor.Concat(1, [.. _filters.Select(filters => graph.Dot(filters.View, filters.Model.Forms!.Weights))])
            : graph.Scores();
        return output.SpreadMissing();
    }
}
