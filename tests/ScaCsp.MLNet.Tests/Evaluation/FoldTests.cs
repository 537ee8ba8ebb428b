namespace ScaCsp.MLNet.Tests;

/// <summary>The folds as ML.NET's own CrossValidate really cuts them.</summary>
public class FoldTests
{
    private readonly MLContext _ml = new(seed: 0);
    private readonly Simulated _data = Simulated
        .Create(90, channels: 4, samples: 20)
        .With((row, index) => row.Recording = $"subject{index / 10}");

    [Fact]
    public void StratifiedFoldsHaveTheirShareOfEachClassAndFollowTheSeed()
    {
        var folds = HeldOut(_ml.Data.AssignStratifiedFolds(_data.View(_ml)), 10, "Label");
        Assert.All(folds, labels => Assert.Equal([3, 3, 3], labels.CountBy(label => label).Select(entry => entry.Value)));

        IEnumerable<uint> Assigned(int seed) =>
            _ml.Data.AssignStratifiedFolds(_data.View(_ml), seed: seed).GetColumn<uint>("Fold");
        Assert.Equal(Assigned(1), Assigned(1));
        Assert.NotEqual(Assigned(1), Assigned(2));
    }

    [Fact]
    public void NineSubjectsInNineFoldsLeaveOneOutEach()
    {
        var folds = HeldOut(_ml.Data.AssignGroupedFolds(_data.View(_ml), "Recording", 9), 9, "Recording");
        Assert.All(folds, subjects => Assert.Equal(Enumerable.Repeat(subjects[0], 10), subjects));
        Assert.Equal(9, folds.DistinctBy(subjects => subjects[0]).Count());
    }

    [Fact]
    public void WindowsOfATrialStayTogetherAndClassesStayBalanced()
    {
        var windows = _data.With((row, index) => (row.Recording, row.Label) = ($"{index / 3}", $"{index / 3 % 3}"));
        var data = _ml.Data.AssignGroupedFolds(windows.View(_ml), "Recording", 5);
        Assert.All(HeldOut(data, 5, "Recording"), trials =>
            Assert.All(trials.CountBy(trial => trial), entry => Assert.Equal(3, entry.Value))
        );
        Assert.All(HeldOut(data, 5, "Label"), labels =>
            Assert.Equal([6, 6, 6], labels.CountBy(label => label).Select(entry => entry.Value))
        );
    }

    [Fact]
    public void ChronologicalFoldsAreConsecutive() =>
        Assert.Equal(
            _data.Rows.Select(row => row.Recording).Chunk(30),
            HeldOut(_ml.Data.AssignChronologicalFolds(_data.View(_ml), 3), 3, "Recording")
        );

    [Fact]
    public void MoreFoldsThanTrialsInAClassWorkWhereDefined()
    {
        var few = _data.Part(..15).View(_ml);
        Assert.Equal(
            15,
            Methods
                .Unfiltered("scacsp")
                .CrossValidate(_ml, _ml.Data.AssignStratifiedFolds(few))
                .Predicted.Count(name => name.Length > 0)
        );
        Fails<InvalidOperationException>(
            () => _ml.Data.AssignStratifiedFolds(few, labelColumnName: "IsFirst"),
            "'True' has 5",
            "fewer folds"
        );
        Fails<InvalidOperationException>(() => _ml.Data.AssignStratifiedFolds(few, 16), "16 folds", "15");
        Fails<InvalidOperationException>(() => _ml.Data.AssignStratifiedFolds(_data.Part(..5).View(_ml), 2), "'class2' has 1");
        Fails<InvalidOperationException>(() => _ml.Data.AssignGroupedFolds(few, "Recording", 3), "there are 2");
        Fails<ArgumentException>(() => _ml.Data.AssignChronologicalFolds(few, 1), "at least 2");
    }

    private string[][] HeldOut(IDataView data, int folds, string column) =>
        [
            .. _ml
                .MulticlassClassification.CrossValidate(
                    data,
                    Component.Named(_ml, "scacsp").Pipeline,
                    folds,
                    samplingKeyColumnName: "Fold"
                )
                .Select(fold => Checks.Names(fold.ScoredHoldOutSet, column)),
        ];
}
