namespace ScaCsp.MLNet.Tests;

public class CspAjdTests
{
    private readonly MLContext _ml = new(seed: 0);

    /// <summary>Simulated trials, and their features from MNE 1.3's CSP(n_components=6, log=True), run to convergence.</summary>
    [Fact]
    public void FourClassesGiveMnesFeatures()
    {
        var expected = Json(FixturePath("mne-ajd.json"));
        IDataView data = _ml.Data.LoadTrials(
            expected.GetProperty("trials").EnumerateArray().Select(trial => trial.Floats().Chunk(40).ToArray()),
            Enumerable.Range(0, 16).Select(trial => $"{trial % 4}")
        );

        float[] features = _ml.Transforms.CspAjd("Features").FitTransform(data).Flat("Features");

        // MNE scales filters by the average of the four class means, over 159 of a class's 160 samples. We take their sum.
        float offset = MathF.Log(4 * 159 / 160f);
        Close(expected.GetProperty("features").Floats(), features.Select(feature => feature + offset), 1e-3);
    }

    [Fact]
    public void TwoClassesGiveCspsFilters()
    {
        IDataView data = Simulated.Create(classes: 2, channels: 6).View(_ml);
        float[] Sorted(IEstimator<ITransformer> step) =>
            [.. step.FitTransform(data).Flat("Features").Chunk(6).SelectMany(row => row.Order())];

        Close(Sorted(_ml.Transforms.Csp("Features")), Sorted(_ml.Transforms.CspAjd("Features")), 1e-4);
    }

    [Fact]
    public void PenaltiesAndTooManyFiltersAreRefused()
    {
        Fails<ArgumentException>(() => _ml.Transforms.CspAjd("Features", options: new() { Tikhonov = 0.1 }), "no penalty");
        Fails<InvalidOperationException>(
            () => _ml.Transforms.CspAjd("Features", options: new() { FiltersPerClass = 3 }).Fit(Simulated.Create().View(_ml)),
            "9 filters",
            "rank 8"
        );
    }
}
