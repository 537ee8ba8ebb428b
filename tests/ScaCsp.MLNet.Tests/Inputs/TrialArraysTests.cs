using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace ScaCsp.MLNet.Tests;

public class TrialArraysTests
{
    private static readonly Simulated Data = Simulated.Create(trials: 12);
    private static readonly float[][][] Jagged = [.. Data.Rows.Select(row => row.Trial.Chunk(100).ToArray())];
    private static readonly string[] Labels = [.. Data.Rows.Select(row => row.Label)];

    private readonly MLContext _ml = new(seed: 0);

    [Fact]
    public void EveryShapeOfArrayGivesTheSameRows()
    {
        Matrix<double>[] matrices = [.. Jagged.Select(trial => Matrix<float>.Build.DenseOfRowArrays(trial).ToDouble())];
        var options = new ColumnOptions { SampleRate = 100 };

        IDataView[] views =
        [
            _ml.Data.LoadTrials(Jagged, Labels, options),
            _ml.Data.LoadTrials(matrices, Labels, options),
            _ml.Data.LoadTrials(matrices.Select(matrix => matrix.ToArray()), Labels, options),
        ];

        Assert.All(views, view =>
        {
            Assert.Equal(Data.Layout, TrialLayout.Of(view.Schema));
            Assert.Equal(Data.Rows.SelectMany(row => row.Trial), view.Flat("Trial"));
            Assert.Equal(Labels, view.Names("Label"));
        });
    }

    [Fact]
    public void TheFilterMatrixGivesTheSourcesOfTheFeatures()
    {
        ScaCspTransformer fitted = _ml.Transforms.ScaCsp("Features").Fit(_ml.Data.LoadTrials(Jagged, Labels));

        Matrix<double> sources = fitted.GetFilterMatrix() * Matrix<float>.Build.DenseOfRowArrays(Jagged[0]).ToDouble();

        Close(
            sources.EnumerateRows().Select(source => (float)Math.Log(source.Variance())),
            fitted.Transform(_ml.Data.LoadTrials([Jagged[0]])).Flat("Features"),
            1e-4
        );
        Matrix<double> gains = fitted.GetFilterMatrix() * fitted.GetPatternMatrix().Transpose();
        Assert.All(gains.Diagonal(), gain => Assert.Equal(1, gain, 1e-9));
    }

    [Fact]
    public void SizesThatDifferAreRefused()
    {
        float[][] ragged = [.. Jagged[1][..^1], new float[99]];

        Fails<ArgumentException>(() => _ml.Data.LoadTrials([Jagged[0], ragged]), "Trial 1", "8 channels of 100");
        Fails<ArgumentException>(() => _ml.Data.LoadTrials(Jagged, ["a"]), "12 trials but 1 label");
        Fails<ArgumentException>(() => _ml.Data.LoadTrials(Jagged[..0]), "no trials");
    }

    [Fact]
    public void NamedPipelinesCanBeToldWhatAFlatColumnHolds()
    {
        var schema = SchemaDefinition.Create(typeof(Row));
        schema["Trial"].ColumnType = new VectorDataViewType(NumberDataViewType.Single, 800);
        IDataView flat = _ml.Data.LoadFromEnumerable(Data.Rows, schema),
            shaped = Data.View(_ml);
        var method = new DecodingMethod("tangent");
        var keys = _ml.Transforms.Conversion.MapValueToKey("Label");
        var trainers = _ml.MulticlassClassification.Trainers;

        Fails<ArgumentException>(() => method.Fit(_ml, flat), "ChannelCount");
        Fails<ArgumentException>(() => (method with { ChannelCount = 8 }).Fit(_ml, flat), "SampleRate", "DecodingMethod");
        Assert.Equal(
            method.Fit(_ml, shaped).Transform(shaped).Flat("Score"),
            (method with { ChannelCount = 8, SampleRate = 100 }).Fit(_ml, flat).Transform(flat).Flat("Score")
        );
        Assert.Equal(
            keys.Append(trainers.RecommendedScaCsp()).FitTransform(shaped).Flat("Score"),
            keys.Append(trainers.RecommendedScaCsp(new ColumnOptions { ChannelCount = 8 })).FitTransform(flat).Flat("Score")
        );
    }
}
