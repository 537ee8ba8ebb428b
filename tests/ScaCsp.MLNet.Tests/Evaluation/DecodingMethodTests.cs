namespace ScaCsp.MLNet.Tests;

public class DecodingMethodTests
{
    private readonly MLContext _ml = new(seed: 0);

    [Theory, MemberData(nameof(Methods.Names), MemberType = typeof(Methods))]
    public void PureNoiseCrossValidatesNearChance(string method)
    {
        // Over 240 independent guesses chance has a standard deviation of 0.032.
        double accuracy = Enumerable
            .Range(1, 6)
            .Average(seed =>
                Methods.Unfiltered(method).CrossValidate(_ml, _ml.Data.AssignStratifiedFolds(Noise(seed), 4)).Accuracy
            );
        Assert.InRange(accuracy, 0.38, 0.62);
    }

    [Fact]
    public void FiltersFittedBeforeTheSplitWouldFindClassesInThatNoise()
    {
        var leaked = _ml.Transforms.ScaCsp("Features").FitTransform(_ml.Data.AssignStratifiedFolds(Noise(1), 4));
        var classifier = _ml
            .Transforms.Conversion.MapValueToKey("Label")
            .Append(_ml.MulticlassClassification.Trainers.LinearDiscriminant());
        Assert.InRange(
            _ml.MulticlassClassification.CrossValidate(leaked, classifier, 4, samplingKeyColumnName: "Fold")
                .Average(fold => fold.Metrics.MicroAccuracy),
            0.85,
            1
        );
    }

    [Fact]
    public void CrossValidationGivesEachRowThePredictionOfItsFoldsModel()
    {
        var data = Simulated.Create(effect: 0.85);
        var method = new DecodingMethod("scacsp");
        var metrics = method.CrossValidate(_ml, _ml.Data.AssignChronologicalFolds(data.View(_ml), 2));
        Assert.Equal(data.Rows.Select(row => row.Label), metrics.Truth);
        Assert.Equal(
            [
                .. method.Fit(_ml, data.Part(30..).View(_ml)).Predictions(data.Part(..30).View(_ml)),
                .. method.Fit(_ml, data.Part(..30).View(_ml)).Predictions(data.Part(30..).View(_ml)),
            ],
            metrics.Predicted
        );
    }

    [Fact]
    public void TheNamedRecommendedMethodIsTheOneLineTrainerSharpened()
    {
        var view = Simulated.Create().View(_ml);
        var trainer = _ml
            .Transforms.Conversion.MapValueToKey("Label")
            .Append(_ml.MulticlassClassification.Trainers.RecommendedScaCsp(alignment: new()));
        static double[] LogOdds(float[] scores) => [.. scores.Chunk(3).Select(row => Math.Log(row[0]) - Math.Log(row[1]))];
        double[] plain = LogOdds(trainer.FitTransform(view).Flat("Score"));
        var method = Methods.Unfiltered("recommended") with { Alignment = AlignmentMode.Batch };

        double[] named = LogOdds(method.Fit(_ml, view).Transform(view).Flat("Score"));

        double factor = named[0] / plain[0];
        Assert.InRange(factor, 0.01, 1);
        Assert.All(plain.Zip(named), pair => Assert.Equal(factor * pair.First, pair.Second, 1e-4));
    }

    [Fact]
    public void ASavedModelScoresATrialThatHasNoLabelMember()
    {
        var data = Simulated.Create(samples: 64, effect: 0.3);
        var model = _ml.Reloaded(new DecodingMethod("scacsp").Fit(_ml, data.View(_ml)), data.View(_ml).Schema);
        using var engine = _ml.Model.CreatePredictionEngine<Bare, Answer>(model);
        var trial = new Bare { Trial = data.Rows[1].Trial };
        var answer = engine.Predict(trial);
        Assert.Equal("class1", answer.PredictedLabel.ToString());
        Assert.Equal(0, Enumerable.Range(0, 5).Min(_ => AllocatedBy(() => engine.Predict(trial, ref answer))));
    }

    [Theory]
    [InlineData(2, 20, 12, "scacsp-cnsr+sw-range+st-range")]
    [InlineData(4, 20, 10, "scacsp-cnsr+sw-range+sw-null")]
    [InlineData(4, 40, 10, "scacsp-bnsr+sb-null+sw-range")]
    public void ThePapersColumnsFitTheData(int classes, int trials, int count, string last)
    {
        var view = Simulated.Create(trials, classes).View(_ml);
        var methods = DecodingMethod.OfPaper(view);
        Assert.Equal((count, last), (methods.Count, methods[^1].Name));
        Assert.All(methods, method => Assert.DoesNotContain("", method.Fit(_ml, view).Predictions(view)));
    }

    [Theory, InlineData("lda"), InlineData("csp+sw-range"), InlineData("scacsp+st-null"), InlineData("scacsp+"), InlineData("")]
    public void AnUnknownNameListsTheMethods(string name) =>
        Fails<ArgumentException>(() => _ = new DecodingMethod(name), $"'{name}'", "csp-ovr", "sw-range");

    private IDataView Noise(int seed) => Simulated.Create(40, 2, channels: 22, effect: 1, seed: seed).View(_ml);

    public sealed class Bare
    {
        [VectorType(8, 64)]
        public float[] Trial = [];
    }

    public sealed class Answer
    {
        public ReadOnlyMemory<char> PredictedLabel;
    }
}
