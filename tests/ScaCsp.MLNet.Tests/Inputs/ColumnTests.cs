namespace ScaCsp.MLNet.Tests;

/// <summary>The ways in which users declare trials and labels.</summary>
public class ColumnTests
{
    private static readonly string[] Names = ["FC5", "C4", "Cz", "Pz", "F3", "F4", "P3", "P4"];

    private readonly MLContext _ml = new(seed: 0);
    private readonly Simulated _data = Simulated.Create(40, 4, samples: 64, effect: 0.4);

    private float[] Expected => _ml.Transforms.ScaCsp("Features").FitTransform(_data.View(_ml)).Flat("Features");

    [Fact]
    public void AnArrayWithoutAVectorTypeIsRefusedWithTheFix()
    {
        var undeclared = _ml.Data.LoadFromEnumerable(_data.Rows);
        Fails<ArgumentException>(() => _ml.Transforms.ScaCsp("Features").Fit(undeclared), "[VectorType(channels, samples)]");
        var model = _ml.Transforms.ScaCsp("Features").Fit(_data.View(_ml));
        Fails<ArgumentException>(() => _ml.Model.CreatePredictionEngine<Row, MLNetApiTests.Tagged>(model), "[VectorType(8, 64)]");
    }

    [Fact]
    public void AFlatVectorWorksOnceTheChannelsAreGiven()
    {
        var flat = Declared(512);
        Fails<ArgumentException>(() => _ml.Transforms.ScaCsp("Features").Fit(flat), "ChannelCount");
        Fails<ArgumentException>(
            () => _ml.Transforms.ScaCsp("Features", options: new() { ChannelCount = 7 }).Fit(flat),
            "not 7 ×"
        );
        Assert.Equal(
            Expected,
            _ml.Transforms.ScaCsp("Features", options: new() { ChannelCount = 8 }).FitTransform(flat).Flat("Features")
        );
    }

    [Fact]
    public void AWrongShapeOrLengthIsRefusedWhenScoring()
    {
        var model = _ml.Transforms.ScaCsp("Features").Fit(_data.View(_ml));
        Fails<ArgumentException>(() => model.Transform(Declared(64, 8)), "64, 8", "[VectorType(8, 64)]");
        using var engine = _ml.Model.CreatePredictionEngine<Row, MLNetApiTests.Tagged>(
            model,
            inputSchemaDefinition: _data.Schema()
        );
        Fails<InvalidOperationException>(() => engine.Predict(new Row { Trial = new float[500] }), "500 values", "512");
        Fails<InvalidOperationException>(() => engine.Predict(new Row { Trial = null! }), "0 values");
        Assert.Equal(Expected[..18], engine.Predict(_data.Rows[0]).Features);
    }

    [Fact]
    public void SparseVectorsAreTheirDenseForm()
    {
        var data = _data.Scaled(value => Math.Abs(value) < 5 ? 0 : value);
        var sparse = data.Rows.Select(row =>
        {
            int[] indices = [.. Enumerable.Range(0, 512).Where(i => row.Trial[i] != 0)];
            return new Sparse
            {
                Trial = new(512, indices.Length, [.. indices.Select(i => row.Trial[i])], indices),
                Label = row.Label,
            };
        });
        var filters = _ml.Transforms.ScaCsp("Features");
        Assert.Equal(
            filters.FitTransform(data.View(_ml)).Flat("Features"),
            filters.FitTransform(_ml.Data.LoadFromEnumerable(sparse)).Flat("Features")
        );
    }

    [Fact]
    public void ASquareColumnIsNeverGuessedToHoldCovariances()
    {
        var covariances = _ml.Transforms.Covariance("Trial").FitTransform(_data.View(_ml)).GetColumn<float[]>("Trial").ToArray();
        var bare = Declared(_data.With((row, index) => row.Trial = covariances[index]).Rows, 8, 8);
        Fails<InvalidOperationException>(() => _ml.Transforms.ScaCsp("Features").Fit(bare), "InputIsCovariance");
        var told = _ml.Transforms.ScaCsp("Features", options: new() { InputIsCovariance = true });
        Close(Expected, told.FitTransform(bare).Flat("Features"), 1e-4);

        var squareTrials = Declared(Simulated.Create(samples: 8).Rows, 8, 8);
        Assert.False(_ml.Transforms.ScaCsp("Features").Fit(squareTrials).InputLayout.IsCovariance);
        Fails<InvalidOperationException>(() => told.Fit(squareTrials), "Row 0", "not a covariance");
    }

    [Theory, InlineData(false), InlineData(true)]
    public void ChannelsAreMatchedByName(bool asCovariances)
    {
        IDataView View(Simulated data) =>
            asCovariances ? _ml.Transforms.Covariance("Trial").FitTransform(data.View(_ml)) : data.View(_ml);
        var model = _ml.Transforms.ScaCsp("Features").Fit(View(_data.Named(Names)));
        var reversedWithEog = _data
            .Mixed(9, (i, j) => i == 8 || j == 7 - i ? 1 : 0)
            .Named("p4", "P3", "F4.", "EEG F3", "Pz..", "CZ", " C4", "Fc5.", "EOG");

        Assert.Equal(
            model.Transform(View(_data.Named(Names))).Flat("Features"),
            model.Transform(View(reversedWithEog)).Flat("Features")
        );
        Fails<ArgumentException>(() => model.Transform(View(_data.Named([.. Names[..^1], "Oz"]))), "lacks the channel P4");
    }

    [Fact]
    public void AnotherSampleRateOrUncroppedMarginsAreRefused()
    {
        var model = _ml.Transforms.BandPass("Trial").Fit(_data.View(_ml));
        Fails<ArgumentException>(
            () => model.Transform((_data with { Layout = _data.Layout with { SampleRate = 128 } }).View(_ml)),
            "128 Hz",
            "100 Hz"
        );
        var withMargins = (_data with { Layout = _data.Layout with { MarginBefore = 10 } }).View(_ml);
        Fails<ArgumentException>(() => _ml.Transforms.ScaCsp("Features").Fit(withMargins), "margins", "BandPass");
        Fails<ArgumentException>(() => model.Transform(withMargins), "margin of 10");
    }

    [Fact]
    public void IntegerLabelsAreSortedAndScoresCanBeMatchedToThem()
    {
        int[] codes = [3, 1, 4, 2];
        var view = _ml.Data.LoadFromEnumerable(
            _data.Rows.Select((row, index) => new Coded { Trial = row.Trial, Label = codes[index % 4] })
        );
        Assert.Equal(["1", "2", "3", "4"], _ml.Transforms.ScaCsp("Features").Fit(view).Classes);

        var scored = _ml
            .Transforms.Conversion.MapValueToKey("Label")
            .Append(_ml.Transforms.ScaCsp("Features"))
            .Append(_ml.MulticlassClassification.Trainers.LinearDiscriminant())
            .FitTransform(view);
        var classes = scored.Schema.GetClassNames();
        Assert.Equal(["3", "1", "4", "2"], classes);
        Assert.Equal(
            view.GetColumn<int>("Label").Select(code => $"{code}"),
            scored.GetColumn<float[]>("Score").Select(scores => classes[Array.IndexOf(scores, scores.Max())])
        );
        Assert.Equal(
            view.GetColumn<int>("Label"),
            Methods.Unfiltered("scacsp").Fit(_ml, view).Transform(view).GetColumn<int>("PredictedLabel")
        );
    }

    [Fact]
    public void ATrainerSaysWhichLabelItNeeds()
    {
        var features = _ml.Transforms.ScaCsp("Features").FitTransform(_data.View(_ml));
        Fails<ArgumentException>(
            () => _ml.MulticlassClassification.Trainers.LinearDiscriminant().Fit(features),
            "MapValueToKey(\"Label\")"
        );
        Fails<ArgumentException>(
            () => _ml.MulticlassClassification.Trainers.CspPairwise().Fit(features),
            "MapValueToKey(\"Label\")"
        );
        Fails<ArgumentException>(() => _ml.BinaryClassification.Trainers.LinearDiscriminant().Fit(features), "needs Boolean");
        Fails<ArgumentException>(
            () => _ml.Transforms.ScaCsp("Features", labelColumnName: "Class").Fit(features),
            "no column 'Class'",
            "Label"
        );
    }

    private IDataView Declared(params int[] dimensions) => Declared(_data.Rows, dimensions);

    private IDataView Declared(Row[] rows, params int[] dimensions)
    {
        var schema = SchemaDefinition.Create(typeof(Row));
        schema["Trial"].ColumnType = new VectorDataViewType(NumberDataViewType.Single, dimensions);
        return _ml.Data.LoadFromEnumerable(rows, schema);
    }

    public sealed class Sparse
    {
        [VectorType(8, 64)]
        public VBuffer<float> Trial;
        public string Label = "";
    }

    public sealed class Coded
    {
        [VectorType(8, 64)]
        public float[] Trial = [];
        public int Label;
    }
}
