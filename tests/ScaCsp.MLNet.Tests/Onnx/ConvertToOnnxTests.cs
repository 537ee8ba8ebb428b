using Microsoft.ML.Transforms;

namespace ScaCsp.MLNet.Tests;

/// <summary>Our steps under ML.NET's own converter.</summary>
public sealed class ConvertToOnnxTests
{
    private static readonly string[] Aligned = ["batch-alignment", "online-alignment", "auto-online", "adaptive"];

    private readonly MLContext _ml = new(seed: 0);

    public static TheoryData<string> Exportable => new(Component.AllNames.Except(Aligned));

    public static TheoryData<string> NotExportable => new(Aligned);

    [Theory]
    [MemberData(nameof(Exportable))]
    public void EveryComponentGivesItsOwnValues(string name)
    {
        var component = Component.Named(_ml, name);
        IDataView data = Component.Data.View(_ml);
        var model = WithoutLabels(component.Pipeline.Fit(data));
        using var onnx = OnnxModel.Converted(_ml, model, data);

        IDataView scored = model.Transform(data);
        AssertSame(scored.Flat(component.Output), onnx.Run(data, component.Output), 1e-4);
        string probability = scored.Schema.GetColumnOrNull("Probability")?.Name ?? "Score";
        Close(scored.Flat(probability), onnx.Run(data, probability), OnnxModel.Tolerance);
    }

    [Theory]
    [InlineData(1, 7, 31, 100, 40, 0, 0)]
    [InlineData(5, 7, 31, 160, 641, 160, 97)]
    [InlineData(16, 8, 12, 250, 1000, 3, 250)]
    [InlineData(4, 0.5, 4, 1000, 3000, 1000, 0)]
    public void BandPassesMatch(int order, double low, double high, int rate, int samples, int before, int after)
    {
        var trials = Simulated.Create(trials: 2, channels: 3, samples: samples).Scaled(value => value + 5000);
        IDataView data = (trials with { Layout = trials.Layout with { SampleRate = rate } }).View(_ml);
        foreach (bool causal in (bool[])[false, true])
        {
            BandPassOptions options = new() { Order = order, Causal = causal, MarginBefore = before, MarginAfter = after };
            var model = _ml.Transforms.BandPass("Signal", band: new(low, high), options: options).Fit(data);
            using var onnx = OnnxModel.Converted(_ml, model, data);
            AssertSame(model.Transform(data).Flat("Signal"), onnx.Run(data, "Signal"), 2e-5);
        }
    }

    [Theory]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(11)]
    public void OlderOpsetsWork(int opset)
    {
        IDataView data = Component.Data.View(_ml);
        ITransformer model = new DecodingMethod("auto").Fit(_ml, data);
        using var onnx = OnnxModel.Converted(_ml, model, data, opset);
        Close(model.Transform(data).Flat("Score"), onnx.Run(data), OnnxModel.Tolerance);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ChannelsAreMatchedByName(bool asCovariances)
    {
        IDataView View(Simulated trials) =>
            asCovariances ? _ml.Transforms.Covariance("Trial").FitTransform(trials.View(_ml)) : trials.View(_ml);
        ITransformer model = Methods.Unfiltered("scacsp").Fit(_ml, View(Component.Data));
        IDataView reordered = View(
            Component.Data.Mixed(9, (i, j) => 8 - i == j ? 1 : 0).Named(["Oz", .. Component.Data.Layout.ChannelNames.Reverse()])
        );
        using var onnx = OnnxModel.Converted(_ml, model, reordered);
        Close(model.Transform(View(Component.Data)).Flat("Score"), onnx.Run(reordered), OnnxModel.Tolerance);
    }

    [Fact]
    public void AReducedFeatureBelowItsKneeFollowsTheTangent()
    {
        var options = new ScaCspOptions { Reduction = NullSpaceReduction.Bnsr, Scale = FeatureScale.Log };
        var model = _ml.Transforms.ScaCsp("Features", "Trial", options).Fit(Component.Data.View(_ml));
        IDataView far = Component.Data.Mixed(8, (i, j) => i != j ? 0 : i == 0 ? 4 : 0.5).View(_ml);
        using var onnx = OnnxModel.Converted(_ml, model, far);
        float[] expected = model.Transform(far).Flat("Features");
        Assert.Contains(expected, feature => feature < -5);
        AssertSame(expected, onnx.Run(far, "Features"), 1e-5);
    }

    [Fact]
    public void AFlatTrialGetsNoProbabilities()
    {
        IDataView data = Component.Data.View(_ml);
        using var onnx = OnnxModel.Converted(_ml, new DecodingMethod("scacsp").Fit(_ml, data), data);
        Assert.All(onnx.Run(Component.Data.Scaled(_ => 7).View(_ml)), score => Assert.False(score > 0.34, $"{score}"));
    }

    [Theory]
    [MemberData(nameof(NotExportable))]
    public void AlignmentIsRefused(string name)
    {
        IDataView data = Component.Data.View(_ml);
        ITransformer model = Component.Named(_ml, name).Pipeline.Fit(data);
        Fails<InvalidOperationException>(() => _ml.Model.ConvertToOnnx(model, data, Stream.Null), "without alignment");
    }

    // The converter would start the graph after the custom step, and the unfiltered column has the same name and shape.
    [Fact]
    public void AStepThatTheConverterWouldCutOffIsAnError()
    {
        IDataView data = Component.Data.View(_ml);
        ITransformer model = _ml.Transforms.BandPass("Trial")
            .Append(_ml.Transforms.CustomMapping<Flag, Flag>((from, to) => to.IsFirst = from.IsFirst, null))
            .Append(_ml.Transforms.ScaCsp("Features"))
            .Fit(data);
        Fails<InvalidOperationException>(() => _ml.Model.ConvertToOnnx(model, data, Stream.Null), "cannot convert");
    }

    private static TransformerChain<ITransformer> WithoutLabels(ITransformer model) =>
        new([.. ModelExtensions.Steps(model).Where(step => step is not ValueToKeyMappingTransformer)]);

    private static void AssertSame(float[] expected, float[] actual, double shareOfLargest) =>
        Close(expected, actual, shareOfLargest * expected.Max(Math.Abs));

    private sealed class Flag
    {
        public bool IsFirst { get; set; }
    }
}
