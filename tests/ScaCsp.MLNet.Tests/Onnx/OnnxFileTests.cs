using System.Text;
using ScaCsp.MLNet.IO;

namespace ScaCsp.MLNet.Tests;

public sealed class OnnxFileTests
{
    private readonly MLContext _ml = new(seed: 0);

    public static TheoryData<string> EveryMethod =>
        new([
            .. DecodingMethod.All.Select(method => method.Name).Except(["adaptive"]),
            "scacsp-cnsr+st-range",
            "scacsp-bnsr+sb-null",
        ]);

    public static TheoryData<string, string> HardSignals
    {
        get
        {
            var cases = new TheoryData<string, string>();
            foreach (string method in (string[])["scacsp", "scacsp-cnsr", "tangent", "auto"])
            {
                foreach (string signal in (string[])["volts", "tesla", "offset", "average-reference", "dead-channel", "bridged"])
                    cases.Add(method, signal);
            }
            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(EveryMethod))]
    public void EveryMethodGivesItsOwnProbabilities(string name)
    {
        Simulated trials = Trials(Methods.ClassesFor(name));
        AssertExports(new DecodingMethod(name), trials);
        AssertExports(new DecodingMethod(name) { Causal = true }, trials);
    }

    [Theory]
    [InlineData("scacsp", FeatureScale.Variance)]
    [InlineData("csp-pw", FeatureScale.Variance)]
    [InlineData("scacsp-cnsr", FeatureScale.Log)]
    public void TheOtherScaleWorks(string name, FeatureScale scale) => AssertExports(new(name) { Scale = scale }, Trials());

    [Theory]
    [MemberData(nameof(HardSignals))]
    public void HardSignalsLoseNothing(string method, string signal)
    {
        Simulated plain = Trials(classes: 2),
            trials = signal switch
            {
                "volts" => plain.Scaled(value => value * 1e-6f),
                "tesla" => plain.Scaled(value => value * 1e-13f),
                "offset" => plain.Scaled(value => value + 100_000),
                "average-reference" => plain.Mixed(8, (i, j) => (i == j ? 1 : 0) - 1.0 / 8),
                "dead-channel" => plain.Mixed(8, (i, j) => i == j && i != 5 ? 1 : 0),
                _ => plain.Mixed(
                    8,
                    (i, j) =>
                        j == 7 ? 300
                        : i == j ? 1
                        : 0
                ),
            };
        AssertExports(new DecodingMethod(method), trials);
        AssertExports(Methods.Unfiltered(method), trials);
    }

    [Theory]
    [MemberData(nameof(EveryMethod))]
    public void OnlyTheBadTrialsOfABatchGetNaN(string name)
    {
        int classes = Methods.ClassesFor(name);
        Simulated trials = Trials(classes);
        using var onnx = OnnxModel.Saved(_ml, new DecodingMethod(name).Fit(_ml, trials.View(_ml)));
        Assert.Equal([true, true, true, true, false], onnx.Run(Spoiled(trials)).Chunk(classes).Select(IsMissing));
    }

    [Theory]
    [InlineData("scacsp-cnsr")]
    [InlineData("csp-ovr")]
    [InlineData("tangent")]
    [InlineData("auto")]
    public void AModelOfCovariancesTakesCovariances(string name)
    {
        IDataView data = _ml.Transforms.Covariance("Trial").FitTransform(Trials().View(_ml));
        AssertSameScores(Methods.Unfiltered(name).Fit(_ml, data), data);
    }

    [Theory]
    [InlineData("tangent")]
    [InlineData("auto")]
    public void ALoudBurstInOneChannelLosesNothing(string name)
    {
        Simulated trials = Trials();
        void AddBurst(Row row, int index)
        {
            for (int t = 0; t < 20; t++)
                row.Trial[index % 8 * 150 + 60 + t] *= 100;
        }
        AssertSameScores(new DecodingMethod(name).Fit(_ml, trials.View(_ml)), trials.With(AddBurst).View(_ml));
    }

    [Fact]
    public void ASingularCovarianceHasNoLogarithm()
    {
        Simulated trials = Trials();
        ITransformer model = Classify(_ml.Transforms.ScaCsp("Features", "Trial", new() { Tangent = true }), trials);
        using var onnx = OnnxModel.Saved(_ml, model);
        Assert.True(IsMissing(onnx.Run(trials.Mixed(8, (i, j) => i == j && i != 5 ? 1 : 0).View(_ml))));
    }

    [Theory]
    [InlineData(1e-13f)]
    [InlineData(1e6f)]
    public void AutomaticShrinkageTakesAnyUnit(float unit)
    {
        Simulated trials = Trials().Scaled(value => value * unit);
        var features = _ml
            .Transforms.Covariance("Signal", options: new() { Shrinkage = Shrinkage.Automatic })
            .Append(_ml.Transforms.ScaCsp("Features", "Signal"));
        AssertSameScores(Classify(features, trials), trials.View(_ml));
    }

    [Fact]
    public void TheFileDescribesItsOneInputAndOutput()
    {
        Simulated trials = Trials().Named("C3", "C4", "Cz", "Pz", "F3", "F4", "a,\"b\"", "µ");
        trials = trials with { Layout = trials.Layout with { WindowStart = 0.5, MarginBefore = 30, MarginAfter = 20 } };
        using var onnx = OnnxModel.Saved(_ml, new DecodingMethod("scacsp").Fit(_ml, trials.View(_ml)));

        Assert.Equal([-1, 8, 150], Assert.Single(onnx.Session.InputMetadata).Value.Dimensions);
        Assert.Equal([-1, 3], Assert.Single(onnx.Session.OutputMetadata).Value.Dimensions);
        Dictionary<string, string> metadata = onnx.Session.ModelMetadata.CustomMetadataMap;
        Assert.Equal(trials.Layout.ChannelNames, System.Text.Json.JsonSerializer.Deserialize<string[]>(metadata["channels"]));
        Assert.Equal(
            ["""["class0","class1","class2"]""", "100", "[0.5,1.5]", "30", "20", "false"],
            "classes sampleRate window marginBefore marginAfter isCovariance".Split(' ').Select(key => metadata[key])
        );
        Assert.DoesNotContain("ai.onnx.ml", Encoding.Latin1.GetString(onnx.Bytes));
    }

    [Fact]
    public void LongTrialsMakeASmallFile()
    {
        var trials = Simulated.Create(trials: 6, classes: 2, channels: 2, samples: 10_000);
        trials = trials with { Layout = trials.Layout with { SampleRate = 1000 } };
        using var onnx = OnnxModel.Saved(_ml, new DecodingMethod("scacsp").Fit(_ml, trials.View(_ml)));
        Assert.InRange(onnx.Bytes.Length, 1, 400_000);
    }

    [Fact]
    public void StockStepsAndClassifiersAreKept()
    {
        Simulated trials = Trials();
        ITransformer model = _ml
            .Transforms.CopyColumns("Class", "Label")
            .Append(_ml.Transforms.Conversion.MapValueToKey("Label"))
            .Append(_ml.Transforms.ScaCsp("Features"))
            .Append(_ml.Transforms.NormalizeMinMax("Features"))
            .Append(_ml.MulticlassClassification.Trainers.OneVersusAll(_ml.BinaryClassification.Trainers.LinearDiscriminant()))
            .Append(_ml.Transforms.Conversion.MapKeyToValue("PredictedLabel"))
            .Fit(trials.View(_ml));
        AssertSameScores(model, trials.View(_ml));
        using var onnx = OnnxModel.Saved(_ml, model);
        Assert.Equal([true, true, true, true, false], onnx.Run(Spoiled(trials)).Chunk(3).Select(IsMissing));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ABinaryModelGivesBothProbabilities(bool withStepAfter)
    {
        IDataView data = Trials().View(_ml);
        IEstimator<ITransformer> pipeline = _ml
            .Transforms.Csp("Features", labelColumnName: "IsFirst")
            .Append(_ml.BinaryClassification.Trainers.LinearDiscriminant("IsFirst"));
        ITransformer model = (withStepAfter ? pipeline.Append(_ml.Transforms.CopyColumns("Copy", "Score")) : pipeline).Fit(data);
        using var onnx = OnnxModel.Saved(_ml, _ml.Reloaded(model, data.Schema));
        Close(model.Transform(data).Flat("Probability").SelectMany(p => new[] { 1 - p, p }), onnx.Run(data), OnnxModel.Tolerance);
    }

    [Fact]
    public void WhatCannotBeExportedSaysWhyAndLeavesTheOldFile()
    {
        Simulated trials = Trials();
        IDataView data = trials.View(_ml);
        using var folder = new TempFolder();
        string path = folder.PathOf("model.onnx");
        File.WriteAllText(path, "old");
        void Refuses(ITransformer model, string why) =>
            Fails<InvalidOperationException>(() => OnnxFile.Save(_ml, model, path), why);
        var features = _ml.Transforms.ScaCsp("Features");

        Refuses(new DecodingMethod("tangent") { Alignment = AlignmentMode.Batch }.Fit(_ml, data), "without alignment");
        Refuses(new DecodingMethod("scacsp") { Alignment = AlignmentMode.Online }.Fit(_ml, data), "without alignment");
        Refuses(new DecodingMethod("auto") { Alignment = AlignmentMode.Batch }.Fit(_ml, data), "without alignment");
        Refuses(features.Fit(data), "End its pipeline with a classifier");
        Refuses(Classify(features.Append(_ml.Transforms.Conversion.Hash("Day", "Recording")), trials), "Recording");
        Refuses(Classify(features.Append(_ml.Transforms.ApproximatedKernelMap("Features", rank: 4)), trials), "cannot convert");
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    // A weak effect keeps the probabilities away from 0 and 1, where any error would vanish.
    private static Simulated Trials(int classes = 3) => Simulated.Create(trials: 60, classes, samples: 150, effect: 0.8);

    private static bool IsMissing(float[] scores) => scores.All(float.IsNaN);

    private IDataView Spoiled(Simulated trials) =>
        trials
            .Part(..5)
            .With(
                (row, index) =>
                {
                    if (index < 2)
                        Array.Fill(row.Trial, index * 4200.5f);
                    else if (index < 4)
                        row.Trial[200] = index == 2 ? float.NaN : float.PositiveInfinity;
                }
            )
            .View(_ml);

    private TransformerChain<ITransformer> Classify(IEstimator<ITransformer> features, Simulated trials) =>
        _ml
            .Transforms.Conversion.MapValueToKey("Label")
            .Append(features)
            .Append<ITransformer>(_ml.MulticlassClassification.Trainers.LinearDiscriminant())
            .Fit(trials.View(_ml));

    private void AssertExports(DecodingMethod method, Simulated trials) =>
        AssertSameScores(method.Fit(_ml, trials.Part(..45).View(_ml)), trials.View(_ml));

    private void AssertSameScores(ITransformer model, IDataView data)
    {
        float[] expected = model.Transform(data).Flat("Score");
        using var onnx = OnnxModel.Saved(_ml, model);
        Assert.Contains(expected, score => score is > 0.1f and < 0.9f);
        Close(expected, onnx.Run(data), OnnxModel.Tolerance);
    }
}
