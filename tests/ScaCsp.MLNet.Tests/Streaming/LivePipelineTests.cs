using static ScaCsp.MLNet.Tests.SimulatedStream;

namespace ScaCsp.MLNet.Tests;

public class LivePipelineTests
{
    private static readonly Simulated Data = Trials(30);
    private static readonly double[,] Signal = Data.Part(..3).Joined();

    private readonly MLContext _ml = new(seed: 0);

    private IEstimator<ITransformer> Keys => _ml.Transforms.Conversion.MapValueToKey("Label");

    private IEstimator<ITransformer> Discriminant => _ml.MulticlassClassification.Trainers.LinearDiscriminant();

    [Fact]
    public void HarmlessStepsAroundOursChangeNothing()
    {
        var plain = Fit(Keys, BandPass("Trial"), _ml.Transforms.ScaCsp("Features"), Discriminant);
        var busy = Fit(
            _ml.Transforms.CopyColumns("Raw", "Trial"),
            _ml.Transforms.CopyColumns("Truth", "Label"),
            BandPass("Raw"),
            Keys,
            _ml.Transforms.CopyColumns("Filtered", "Raw"),
            _ml.Transforms.DropColumns("Recording"),
            _ml.Transforms.ScaCsp("Features", "Filtered"),
            Discriminant,
            _ml.Transforms.Conversion.MapKeyToValue("Label"),
            _ml.Transforms.Conversion.MapKeyToValue("PredictedLabel")
        );
        Assert.Equal(ScoresOf(plain), ScoresOf(_ml.Reloaded(busy, Data.View(_ml).Schema)));
    }

    [Fact]
    public void StepsThatCannotRunOnAStreamAreNamed()
    {
        var features = _ml.Transforms.ScaCsp("Features");
        Refused(
            Fit(Keys, _ml.Transforms.ReplaceMissingValues("Mended", "Trial"), BandPass("Trial"), features, Discriminant),
            "before its band-pass"
        );
        var withDay = _ml
            .Transforms.Categorical.OneHotEncoding("Day", "Recording")
            .Append(_ml.Transforms.Concatenate("Features", "Features", "Day"));
        Refused(Fit(Keys, BandPass("Trial"), features, withDay, Discriminant), "only the band-pass's output");
    }

    [Fact]
    public void ScoresThatAreNotProbabilitiesAreRefused()
    {
        var trainer = _ml.MulticlassClassification.Trainers.SdcaNonCalibrated(maximumNumberOfIterations: 5);
        Refused(Fit(Keys, BandPass("Trial"), _ml.Transforms.ScaCsp("Features"), trainer), "not probabilities");
    }

    [Fact]
    public void AClassifierThatWouldAnswerOnNaNFeaturesIsNotHeard()
    {
        // Like a tree, this classifier makes something of NaN. Two equal channels leave the window without a logarithm.
        var model = Fit(
            Keys,
            BandPass("Trial"),
            _ml.Transforms.ScaCsp("Features", options: new() { Tangent = true }),
            _ml.Transforms.ReplaceMissingValues("Features"),
            Discriminant
        );
        List<Heard> heard = new StreamingDecoder(model).Hear(
            Data.Part(..3).Joined((own, t, value) => own == 0 ? Signal[1, t] : value)
        );
        Assert.All(heard, each => Assert.Equal((DecisionStatus.Unscorable, float.NaN), (each.Status, each.Scores[0])));
    }

    [Fact]
    public void EveryKindOfChunkGivesTheSameDecisions()
    {
        var model = Data.Train("scacsp");
        float[,] singles = new float[8, 600];
        double[] frames = new double[Signal.Length];
        for (int i = 0; i < frames.Length; i++)
            frames[i] = singles[i % 8, i / 8] = (float)Signal[i % 8, i / 8];
        var scores = new List<float>();
        new StreamingDecoder(model).Push(singles, decision => scores.AddRange(decision.Probabilities));
        new StreamingDecoder(model).Push(frames, decision => scores.AddRange(decision.Probabilities));

        Assert.Equal([.. ScoresOf(model), .. ScoresOf(model)], scores);
        Fails<ArgumentException>(() => new StreamingDecoder(model).Hear(new double[25, 8]), "25 × 8", "8 channels");
    }

    private static float[] ScoresOf(ITransformer model) =>
        [.. new StreamingDecoder(model).Hear(Signal).SelectMany(each => each.Scores)];

    private static void Refused(ITransformer model, string phrase) =>
        Fails<ArgumentException>(() => _ = new StreamingDecoder(model), phrase);

    private BandPassEstimator BandPass(string column) =>
        _ml.Transforms.BandPass(column, column, options: new() { Causal = true });

    private ITransformer Fit(params IEstimator<ITransformer>[] steps) =>
        steps.Aggregate((all, next) => all.Append(next)).Fit(Data.View(_ml));
}
