using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.ML;

namespace ScaCsp.MLNet.Tests;

public class MLNetApiTests
{
    private readonly MLContext _ml = new(seed: 0);
    private readonly Simulated _data = Simulated.Create(trials: 90, samples: 64, effect: 0.4);

    public static TheoryData<string> RowByRow =>
        new(Component.AllNames.Where(name => name is not ("batch-alignment" or "lda-binary" or "csp" or "strcsp")));

    [Theory, MemberData(nameof(Component.Names), MemberType = typeof(Component))]
    public void EveryComponentCrossValidates(string name)
    {
        var pipeline = Component.Named(_ml, name).Pipeline;
        var data = _ml.Data.AssignStratifiedFolds(_data.Part(..45).View(_ml), 3);
        double accuracy = name is "lda-binary" or "csp" or "strcsp"
            ? _ml.BinaryClassification.CrossValidate(data, pipeline, 3, "IsFirst", "Fold").Average(fold => fold.Metrics.Accuracy)
            : _ml
                .MulticlassClassification.CrossValidate(data, pipeline, 3, samplingKeyColumnName: "Fold")
                .Average(fold => fold.Metrics.MicroAccuracy);
        Assert.InRange(accuracy, 0.8, 1);
    }

    [Theory, MemberData(nameof(RowByRow))]
    public void APredictionEngineGivesTheBatchScoresAndAllocatesNothing(string name)
    {
        var view = _data.Part(..24).View(_ml);
        var model = Component.Named(_ml, name).Pipeline.Fit(view);
        using var engine = _ml.Model.CreatePredictionEngine<Row, Prediction>(model, inputSchemaDefinition: _data.Schema());
        Assert.Equal(model.Transform(view).Flat("Score"), _data.Rows[..24].SelectMany(row => engine.Predict(row).Score));

        var prediction = engine.Predict(_data.Rows[0]);
        // The least of a few rounds: the runtime itself may allocate when it recompiles a method.
        Assert.Equal(
            0,
            Enumerable.Range(0, 5).Min(round => AllocatedBy(() => engine.Predict(_data.Rows[round], ref prediction)))
        );
    }

    [Fact]
    public void ManyThreadsWithAnEngineEachGiveTheSingleThreadedScores()
    {
        var model = Component.Named(_ml, "scacsp-cnsr").Pipeline.Fit(_data.Part(..24).View(_ml));
        float[] expected = model.Transform(_data.View(_ml)).Flat("Score");
        var engines = Enumerable.Range(0, 8).Select(_ => _ml.Model.CreatePredictionEngine<Declared, Prediction>(model)).ToList();
        Parallel.ForEach(engines, engine =>
            Assert.Equal(expected, _data.Rows.SelectMany(row => engine.Predict(new() { Trial = row.Trial }).Score))
        );
    }

    [
        Theory,
        InlineData("scacsp"),
        InlineData("band-pass"),
        InlineData("csp-pw"),
        InlineData("recommended"),
        InlineData("filter-bank")
    ]
    public void APredictionEnginePoolServesASavedModel(string name)
    {
        using var folder = new TempFolder();
        var view = _data.View(_ml);
        var model = Component.Named(_ml, name).Pipeline.Fit(view);
        _ml.Model.Save(model, view.Schema, folder.PathOf("model.zip"));
        var services = new ServiceCollection().AddLogging();
        services.AddPredictionEnginePool<Declared, Prediction>().FromFile(folder.PathOf("model.zip"));
        using var provider = services.BuildServiceProvider();
        var pool = provider.GetRequiredService<PredictionEnginePool<Declared, Prediction>>();

        Assert.Equal(
            model.Transform(view).Flat("Score"),
            _data.Rows.AsParallel().AsOrdered().SelectMany(row => pool.Predict(new() { Trial = row.Trial }).Score)
        );
    }

    [Fact]
    public void TheBinaryDiscriminantWorksInOneVersusAll()
    {
        var view = _data.View(_ml);
        var model = _ml
            .Transforms.Conversion.MapValueToKey("Label")
            .Append(_ml.Transforms.ScaCsp("Features"))
            .Append(_ml.MulticlassClassification.Trainers.OneVersusAll(_ml.BinaryClassification.Trainers.LinearDiscriminant()))
            .Fit(_data.Part(..60).View(_ml));
        Assert.InRange(DecodingMetrics.Of(model.Transform(_data.Part(60..).View(_ml))).Accuracy, 0.9, 1);
        Assert.Equal(model.Transform(view).Flat("Score"), _ml.Reloaded(model, view.Schema).Transform(view).Flat("Score"));
    }

    [Fact]
    public void FeatureImportanceNamesTheSlots()
    {
        var view = _data.View(_ml);
        var model = _ml
            .Transforms.Conversion.MapValueToKey("Label")
            .Append(_ml.Transforms.ScaCsp("Features"))
            .Append(_ml.MulticlassClassification.Trainers.LinearDiscriminant())
            .Fit(view);
        var importance = _ml.MulticlassClassification.PermutationFeatureImportance(model, model.Transform(view));
        Assert.Equal(model.FindStep<ScaCspTransformer>()!.FilterNames.Order(), importance.Keys.Order());
        Assert.True(importance.Values.Min(metrics => metrics.MicroAccuracy.Mean) < -0.05);

        var binary = _ml
            .Transforms.Csp("Features", labelColumnName: "IsFirst")
            .Append(_ml.BinaryClassification.Trainers.LinearDiscriminant("IsFirst"))
            .Fit(view);
        var binaryImportance = _ml.BinaryClassification.PermutationFeatureImportanceNonCalibrated(
            binary,
            binary.Transform(view),
            "IsFirst"
        );
        Assert.Equal("False.high1", binaryImportance.MinBy(entry => entry.Value.Accuracy.Mean).Key);
    }

    [Fact]
    public void OtherColumnsStayWithTheirRowsAcrossBlocksAndShuffles()
    {
        var data = Simulated.Create(trials: 1100, channels: 3, samples: 8).With((row, index) => row.Recording = $"{index}");
        var model = _ml.Transforms.ScaCsp("Features").Fit(data.View(_ml));
        using var engine = _ml.Model.CreatePredictionEngine<Row, Tagged>(model, inputSchemaDefinition: data.Schema());
        var shuffled = _ml.Data.ShuffleRows(model.Transform(data.View(_ml)), seed: 1);

        var rows = _ml.Data.CreateEnumerable<Tagged>(shuffled, reuseRowObject: false).ToDictionary(row => row.Recording);
        Assert.Equal(1100, rows.Count);
        Assert.All(data.Rows, row => Assert.Equal(engine.Predict(row).Features, rows[row.Recording].Features));
    }

    [Fact]
    public void AModelDoesNotDependOnTheNumberOfThreads()
    {
        string[] alone = RunHost("fit", _data.View(_ml), processors: 1);
        Assert.Equal(4, alone.Length);
        Assert.Equal(alone, RunHost("fit", _data.View(_ml), processors: 4));
    }

    public sealed class Declared
    {
        [VectorType(8, 64)]
        public float[] Trial = [];
        public string Label = "";
    }

    public sealed class Prediction
    {
        public float[] Score = [];
    }

    public sealed class Tagged
    {
        public string Recording = "";
        public float[] Features = [];
    }
}
