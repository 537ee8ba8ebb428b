namespace ScaCsp.MLNet.Tests;

public class CovarianceTests
{
    private readonly MLContext _ml = new(seed: 0);

    [Fact]
    public void ASmallCaseComesOutAsByHand()
    {
        var view = new Simulated(new TrialLayout { Channels = 2, Samples = 3 }, [new Row { Trial = [1, 2, 3, 10, 16, 10] }]).View(
            _ml
        );
        Assert.Equal([1, 0, 0, 12], _ml.Transforms.Covariance("C").FitTransform(view).Flat("C"));
        Assert.Equal(
            [3.75f, 0, 0, 9.25f],
            _ml.Transforms.Covariance("C", options: new() { Shrinkage = 0.5 }).FitTransform(view).Flat("C")
        );
    }

    [Fact]
    public void AutomaticShrinkageIsTheShareOfScikitLearnsOas()
    {
        var peers = Json(FixturePath("peers.json"));
        var view = new Simulated(
            new TrialLayout { Channels = 4, Samples = 12 },
            [new Row { Trial = peers.GetProperty("oasTrial").Floats() }]
        ).View(_ml);
        float[] Shrunk(Shrinkage shrinkage) =>
            _ml.Transforms.Covariance("C", options: new() { Shrinkage = shrinkage }).FitTransform(view).Flat("C");
        Close(Shrunk(peers.GetProperty("oasShare").GetDouble()), Shrunk(Shrinkage.Automatic), 1e-3);
    }

    [Fact]
    public void ImpossibleShrinkageIsRefused()
    {
        Fails<ArgumentException>(() => _ = new CovarianceOptions { Shrinkage = 1.5 }, "0 to 1", "Shrinkage.Automatic");
        var covariances = new Simulated(new TrialLayout { Channels = 2, IsCovariance = true }, []).View(_ml);
        Fails<ArgumentException>(
            () => _ml.Transforms.Covariance("C", options: new() { Shrinkage = Shrinkage.Automatic }).Fit(covariances),
            "number of samples"
        );
    }
}
