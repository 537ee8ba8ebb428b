namespace ScaCsp.MLNet.Tests;

public class LinearDiscriminantTests
{
    private static readonly float[][] Features =
    [
        .. Json(FixturePath("peers.json")).GetProperty("ldaFeatures").Floats().Chunk(5),
    ];

    private readonly MLContext _ml = new(seed: 0);

    [Fact]
    public void LedoitWolfPosteriorsMatchScikitLearn() =>
        Close(
            Json(FixturePath("peers.json")).GetProperty("ldaPosteriors").Floats(),
            Posteriors(Features, Shrinkage.Automatic),
            1e-5
        );

    [Fact]
    public void FullShrinkageIgnoresCorrelations()
    {
        // Then the log odds are the sum of each feature's own, as long as the priors are equal.
        float[] LogOdds(Range slots) =>
            [.. Posteriors([.. Features.Select(row => row[slots])], 1.0).Chunk(3).Select(row => MathF.Log(row[0] / row[1]))];
        Close(LogOdds(..2).Zip(LogOdds(2..), (first, second) => first + second), LogOdds(..), 1e-4);
    }

    [Fact]
    public void CollinearAndConstantFeaturesChangeNothing() =>
        Close(
            Posteriors(Features),
            Posteriors([.. Features.Select(row => (float[])[.. row, row[0], 0.3f * row[1] - row[2], 7.1f, 0])]),
            1e-4
        );

    [Fact]
    public void NoSpreadInsideTheClassesClassifiesPerfectly() =>
        Assert.Equal(
            Features.SelectMany((_, row) => Enumerable.Range(0, 3).Select(slot => slot == row % 3 ? 1f : 0)),
            Posteriors([.. Features.Select((_, row) => new[] { 5 + 0.1f * (row % 3), 0.7f * (row % 3 % 2) })])
        );

    [Fact]
    public void WithoutInformationThePriorsAreTheCounts() =>
        Close(
            [2f / 4, 1f / 4, 1f / 4],
            Posteriors([
                    [3],
                    [3],
                    [3],
                    [3],
                ])
                .Take(3),
            1e-6
        );

    [Fact]
    public void TheBinaryProbabilityIsTheTwoClassPosterior()
    {
        var view = View(Features);
        float[] posteriors = _ml
            .Transforms.Conversion.MapValueToKey("Key", "IsFirst")
            .Append(_ml.MulticlassClassification.Trainers.LinearDiscriminant("Key", "Trial"))
            .FitTransform(view)
            .Flat("Score");
        Close(
            posteriors.Where((_, i) => i % 2 == 0),
            _ml.BinaryClassification.Trainers.LinearDiscriminant("IsFirst", "Trial").FitTransform(view).Flat("Probability"),
            1e-5
        );
    }

    [Fact]
    public void ANonFiniteFeatureIsNamed() =>
        Fails<InvalidOperationException>(
            () =>
                Posteriors([
                    [1, 2],
                    [3, float.NaN],
                    [5, 6],
                ]),
            "Row 1",
            "slot 1"
        );

    private IDataView View(float[][] features)
    {
        var schema = SchemaDefinition.Create(typeof(Row));
        schema["Trial"].ColumnType = new VectorDataViewType(NumberDataViewType.Single, features[0].Length);
        return _ml.Data.LoadFromEnumerable(
            features.Select(
                (row, index) =>
                    new Row
                    {
                        Trial = row,
                        Label = $"{index % 3}",
                        IsFirst = index % 3 == 0,
                    }
            ),
            schema
        );
    }

    private float[] Posteriors(float[][] features, Shrinkage shrinkage = default) =>
        _ml
            .Transforms.Conversion.MapValueToKey("Label")
            .Append(_ml.MulticlassClassification.Trainers.LinearDiscriminant("Label", "Trial", shrinkage))
            .FitTransform(View(features))
            .Flat("Score");
}
