using Microsoft.ML;
using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;
using ScaCsp.MLNet.IO;

namespace ScaCsp.Cli.Tests;

public sealed class ExportTests : ToolTests
{
    [Theory]
    [InlineData("--method scacsp --causal")]
    [InlineData("--method tangent")]
    public void TheFileScoresARecordingByItsMetadataAsPredictDoes(string method)
    {
        // Channels without a rhythm, so that the probabilities are not all 0 and 1.
        Train($"~/a.edf {Events} --channels Cz,Fz,Pz {method}");
        Assert.Contains("probabilities of left, right", Run("export ~/m.zip --output ~/m.onnx").Text);

        using var session = new InferenceSession(PathOf("m.onnx"));
        T Metadata<T>(string key) => System.Text.Json.JsonSerializer.Deserialize<T>(session.ModelMetadata.CustomMetadataMap[key]);
        var recording = Recording.Read(PathOf("b.edf"));
        double rate = Metadata<double>("sampleRate");
        double seconds = SimulatedRun.TrialSeconds;
        int start = (int)Math.Round(seconds * rate) + Metadata<int>("windowOffset") - Metadata<int>("marginBefore"),
            samples = session.InputMetadata["Trial"].Dimensions[2];
        float[] secondTrial =
        [
            .. Metadata<string[]>("channels")
                .SelectMany(name => recording.Channels.Single(own => own.Name == name).Values.Slice(start, samples).ToArray()),
        ];
        var batch = new DenseTensor<float>(secondTrial, [1, 3, samples]);
        using var outputs = session.Run([NamedOnnxValue.CreateFromTensor("Trial", batch)]);

        var model = SavedModel.Load(new MLContext(), PathOf("m.zip"));
        Assert.Equal(model.Classes, Metadata<string[]>("classes"));
        Assert.Equal("trials", session.InputMetadata["Trial"].SymbolicDimensions[0]);
        Assert.DoesNotContain("ai.onnx.ml", File.ReadAllText(PathOf("m.onnx")));
        Assert.StartsWith("Score", Assert.Single(outputs).Name);
        Assert.Equal(
            model.Predict(model.LoadTrials([PathOf("b.edf")]))[1].Probabilities,
            outputs[0].AsEnumerable<float>(),
            (expected, actual) => Math.Abs(expected - actual) < 1e-3
        );
    }

    [Fact]
    public void RefusalsLeaveTheFilesAlone()
    {
        Train($"~/a.edf {Events} --align");
        Run("export ~/m.zip --output ~/m.onnx").AssertRefused("without alignment");
        Run("export ~/m.zip --output ~/m.zip").AssertRefused("overwrite");
        Run("export ~/a.edf --output ~/m.onnx").AssertRefused("cannot be loaded");
        Assert.Equal(["a.edf", "b.edf", "m.zip"], Files);
    }
}
