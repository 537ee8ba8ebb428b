namespace ScaCsp.MLNet.Tests;

public class SubspaceStudyTests
{
    private readonly MLContext _ml = new(seed: 0);

    [Fact]
    public void WithFewTrialsSwNullFitsPerfectlyAndTheOtherNullSpacesSayNothing()
    {
        var data = Simulated.Create(260, 2, channels: 12);
        var cells = SubspaceStudy.Run(data.Part(..60).View(_ml), data.Part(60..).View(_ml));
        Assert.Equal(42, cells.Count(cell => !cell.IsSemiEmpty));
        Assert.All(cells.Where(cell => cell.Components == Subspaces.SwNull), cell => Assert.Equal(1, cell.TrainingAccuracy));
        Assert.All(cells.Where(cell => cell.Components == Subspaces.StNull), cell => Assert.Equal(0.5, cell.TrainingAccuracy));
        Assert.All(cells.Where(cell => cell.Components == Subspaces.SbNull), cell => Assert.Equal(0.5, cell.TestAccuracy));
    }

    [Fact]
    public void TheWholeTrialCellOfSbRangeIsScaCspByMagnitude()
    {
        var data = Simulated.Create(260, 2, effect: 0.85);
        IDataView training = data.Part(..60).View(_ml),
            test = data.Part(60..).View(_ml);
        var model = _ml
            .Transforms.Conversion.MapValueToKey("Label")
            .Append(
                _ml.Transforms.ScaCsp(
                    "Features",
                    options: new() { Selection = FilterSelection.Magnitude, Scale = FeatureScale.Variance }
                )
            )
            .Append(_ml.MulticlassClassification.Trainers.LinearDiscriminant())
            .Fit(training);
        Assert.Contains(
            new SubspaceStudyCell(
                Subspaces.SbRange,
                null,
                DecodingMetrics.Of(model.Transform(training)).Accuracy,
                DecodingMetrics.Of(model.Transform(test)).Accuracy
            ),
            SubspaceStudy.Run(training, test)
        );
    }

    [Fact]
    public void WithManyTrialsTwoNullSpacesAreSemiEmpty() => Assert.All(SubspaceStudy.Run(Simulated.Create().View(_ml)), cell =>
        {
            Assert.Equal(
                cell.Filters is Subspaces.SwNull or Subspaces.StNull || cell.Components is Subspaces.SwNull or Subspaces.StNull,
                cell.IsSemiEmpty
            );
            Assert.Null(cell.TestAccuracy);
        });
}
