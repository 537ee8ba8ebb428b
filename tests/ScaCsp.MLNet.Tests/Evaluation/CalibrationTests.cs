namespace ScaCsp.MLNet.Tests;

public class CalibrationTests
{
    private static readonly Simulated Noise = Simulated.Create(240, 2, channels: 24, samples: 40, effect: 1);

    private readonly MLContext _ml = new(seed: 0);

    [Theory, InlineData("scacsp"), InlineData("tangent"), InlineData("csp-ovr"), InlineData("scacsp-cnsr+sw-null")]
    public void ANamedMethodIsUnsureOfNoise(string name)
    {
        DecodingMetrics metrics = OnHeldOutNoise(Methods.Unfiltered(name).Fit(_ml, Noise.Part(..30).View(_ml)));

        Assert.InRange(metrics.MeanConfidence.Value, 0.5, 0.65);
        Assert.InRange(metrics.LogLoss.Value, 0.6, 0.78);
    }

    [Theory, InlineData("scacsp"), InlineData("tangent"), InlineData("auto")]
    public void OneTrialOfEachClassGivesNoConfidence(string name)
    {
        DecodingMetrics metrics = OnHeldOutNoise(Methods.Unfiltered(name).Fit(_ml, Noise.Part(..2).View(_ml)));

        Assert.InRange(metrics.MeanConfidence.Value, 0.5, 0.6);
    }

    [Fact]
    public void ANamedMethodIsSureOfAPlainEffect()
    {
        var data = Simulated.Create(160, 2, effect: 0.3);

        var model = Methods.Unfiltered("scacsp").Fit(_ml, data.Part(..80).View(_ml));

        Assert.InRange(DecodingMetrics.Of(model.Transform(data.Part(80..).View(_ml))).MeanConfidence.Value, 0.95, 1);
    }

    [Theory, InlineData("lda"), InlineData("binary"), InlineData("ensemble"), InlineData("raw"), InlineData("one versus all")]
    public void OneCallCalibratesAHandBuiltPipelineAndKeepsItsClasses(string kind)
    {
        var (trainers, binary) = (_ml.MulticlassClassification.Trainers, _ml.BinaryClassification.Trainers);
        IEstimator<ITransformer> keys = _ml.Transforms.Conversion.MapValueToKey("Label"),
            filters = keys.Append(_ml.Transforms.ScaCsp("Features"));
        IEstimator<ITransformer> pipeline = kind switch
        {
            "lda" => filters
                .Append(trainers.LinearDiscriminant())
                .Append(_ml.Transforms.Conversion.MapKeyToValue("PredictedLabel")),
            "binary" => filters.Append(binary.LinearDiscriminant("IsFirst")),
            "ensemble" => keys.Append(trainers.CspOneVersusRest()),
            "raw" => filters.Append(trainers.OneVersusAll(binary.LinearDiscriminant(), useProbabilities: false)),
            _ => filters.Append(trainers.OneVersusAll(binary.LinearDiscriminant())),
        };
        string label = kind == "binary" ? "IsFirst" : "Label";
        IDataView training = Noise.Part(..30).View(_ml);

        DecodingMetrics before = OnHeldOutNoise(pipeline.Fit(training), label),
            after = OnHeldOutNoise(_ml.Reloaded(pipeline.WithCalibration(_ml, label).Fit(training), training.Schema), label);

        Assert.Equal(before.Predicted, after.Predicted);
        Assert.InRange(before.LogLoss ?? 2, 2, double.MaxValue);
        Assert.InRange(after.LogLoss.Value, 0.6, 0.78);
    }

    [Fact]
    public void CalibrationKeepsScopesAndWorksUnderCrossValidate()
    {
        var pipeline = new EstimatorChain<ITransformer>()
            .Append(_ml.Transforms.Conversion.MapValueToKey("Label"), TransformerScope.TrainTest)
            .Append(_ml.Transforms.ScaCsp("Features"))
            .Append(_ml.MulticlassClassification.Trainers.LinearDiscriminant())
            .WithCalibration(_ml);
        IDataView data = _ml.Data.AssignStratifiedFolds(Noise.Part(..60).View(_ml), 2);

        Assert.Equal(2, pipeline.Fit(data).GetModelFor(TransformerScope.Scoring).Count());
        Assert.All(_ml.MulticlassClassification.CrossValidate(data, pipeline, 2, samplingKeyColumnName: "Fold"), fold =>
            Assert.InRange(fold.Metrics.LogLoss, 0.55, 0.85)
        );
        Fails<ArgumentException>(() => _ml.Transforms.ScaCsp("Features").WithCalibration(_ml).Fit(data), "trainer");
    }

    [Fact]
    public void WindowsOfOneBlockDoNotVouchForEachOther()
    {
        var blocks = NoiseBlocks.Create(blocks: 10, windows: 6, seed: 1);
        double Confidence(IDataView data) =>
            DecodingMetrics.Of(Methods.Unfiltered("scacsp").Fit(_ml, data).Transform(data)).MeanConfidence.Value;

        Assert.InRange(Confidence(blocks.View(_ml)), 0.85, 1);
        Assert.InRange(Confidence(blocks.Grouped(_ml)), 0.5, 0.75);
    }

    [Fact]
    public void AnUnusableTrialIsNoIntegerClass()
    {
        var data = Simulated.Create(classes: 2, effect: 0.3);
        IDataView Numbered(Simulated trials) =>
            _ml.Transforms.Conversion.MapValue("Label", new Dictionary<string, int> { ["class0"] = 0, ["class1"] = 1 })
                .FitTransform(trials.View(_ml));
        IDataView training = Numbered(data),
            test = Numbered(data.Part(..3).With((row, index) => row.Trial[0] = index == 0 ? float.NaN : row.Trial[0]));
        var byHand = _ml
            .Transforms.Conversion.MapValueToKey("Key", "Label")
            .Append(_ml.Transforms.ScaCsp("Features"))
            .Append(_ml.MulticlassClassification.Trainers.LinearDiscriminant("Key"))
            .Append(_ml.Transforms.Conversion.MapKeyToValue("PredictedLabel"));

        ITransformer named = _ml.Reloaded(Methods.Unfiltered("scacsp").Fit(_ml, training), training.Schema);

        Assert.Equal([-1, 1, 0], named.Transform(test).GetColumn<int>("PredictedLabel"));
        Assert.All([named, byHand.Fit(training)], model =>
        {
            var metrics = DecodingMetrics.Of(model.Transform(test));
            Assert.Equal((1, 2.0 / 3), (metrics.Unscored, metrics.Accuracy));
        });
    }

    private DecodingMetrics OnHeldOutNoise(ITransformer model, string label = "Label") =>
        DecodingMetrics.Of(model.Transform(Noise.Part(30..).View(_ml)), label);
}
