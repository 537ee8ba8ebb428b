using Microsoft.ML;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>The library beside ML.NET's own tools, on a simulated person.</summary>
public sealed class LibraryUseTests : FileTests
{
    private readonly MLContext _ml = new(0);
    private readonly TrialSet _training = TrialSet.Cut([SimulatedPerson.Run(1)]),
        _test = TrialSet.Cut([SimulatedPerson.Run(2, skill: 0.15)]);

    [Fact]
    public void AModelSavedFromATrialSetsViewKnowsItsEvents()
    {
        IDataView view = TrialSet.Cut([SimulatedPerson.Run(1)], new() { Events = Map("left=a,right=b") }).ToDataView(_ml);
        ModelFile.Save(_ml, new DecodingMethod("scacsp").Fit(_ml, view), view.Schema, PathOf("m.zip"));
        SavedModel saved = SavedModel.Load(_ml, PathOf("m.zip"));

        DecodingMetrics metrics = saved.Score(saved.Predict(saved.LoadTrials([SimulatedPerson.Run(2).Save(PathOf("new.vhdr"))])));

        Assert.InRange(metrics.Accuracy, 0.9, 1);
    }

    [Theory, InlineData("scacsp"), InlineData("auto"), InlineData("adaptive")]
    public void MLNetsEvaluatorAgreesWithOurs(string method)
    {
        IDataView scored = new DecodingMethod(method).Fit(_ml, _training.ToDataView(_ml)).Transform(_test.ToDataView(_ml));

        var metrics = _ml.MulticlassClassification.Evaluate(_ml.MulticlassClassification.WithClassKeys(scored));

        Assert.Equal(DecodingMetrics.Of(scored).Accuracy, metrics.MicroAccuracy, 1e-9);
    }

    [Fact]
    public void TheViewsOfAutoHaveImportances()
    {
        var model = _ml
            .Transforms.Conversion.MapValueToKey("Label")
            .Append(_ml.Transforms.AutoScaCsp("Features"))
            .Append(_ml.MulticlassClassification.Trainers.LinearDiscriminant())
            .Fit(_training.ToDataView(_ml));

        var importances = _ml.MulticlassClassification.PermutationFeatureImportance(
            model,
            model.Transform(_test.ToDataView(_ml))
        );

        Assert.Contains(importances.Keys, name => name.Contains("Hz"));
    }

    [Fact]
    public void OneModelServesManyThreadsAndKeepsOnlyTheLastCallsFindings()
    {
        SavedModel saved = Experiment.Of(_ml, _training).Train();
        TrialSet odd = TrialSet.Cut(
            [SimulatedPerson.Run(2, each: 2)],
            new() { Events = Map("left=left,right=feet"), Layout = saved.Layout }
        );

        Parallel.For(0, 100, _ => saved.Score(saved.Predict(odd)));

        Assert.InRange(saved.Warnings.Count, 0, 2);
    }

    [Fact]
    public void ALabelFileThatNoCueNeedsIsTold() =>
        TrialSet
            .Cut([SimulatedPerson.Run(1)], new() { LabelFiles = [Write("labels.txt", "left")] })
            .Findings.Raised("label-file-unused");

    [Fact]
    public void TrainingStopsWhenItIsCancelled()
    {
        using var source = new CancellationTokenSource();
        Experiment experiment = Experiment.Of(_ml, _training, null, null, source.Token);
        source.Cancel();

        Assert.ThrowsAny<OperationCanceledException>(() => experiment.Train(new() { Methods = ["auto"] }));
    }
}
