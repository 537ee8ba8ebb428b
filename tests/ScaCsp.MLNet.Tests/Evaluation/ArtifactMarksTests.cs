namespace ScaCsp.MLNet.Tests;

public class ArtifactMarksTests
{
    private readonly MLContext _ml = new(seed: 0);

    // Channel 3 is loud and channel 5 nearly flat. Trial 10 has a spike, 20 a burst that stays under 125 µV, and 30 a NaN.
    private readonly Simulated _data = Simulated
        .Create(40, channels: 24)
        .Scaled(value => 10 * MathF.Sin(1000 * value))
        .Mixed(24, (i, j) => i != j ? 0
            : i == 3 ? 20
            : i == 5 ? 0.01
            : 1)
        .With(
            (row, index) =>
            {
                row.Trial[7] = index switch
                {
                    10 => -130,
                    30 => float.NaN,
                    _ => row.Trial[7],
                };
                for (int t = 100; t < 200 && index == 20; t++)
                    row.Trial[t] = 40 * (t % 2 * 2 - 1);
            }
        )
        .Named([.. Enumerable.Range(0, 24).Select(channel => $"E{channel}")]);

    [Fact]
    public void EachRuleMarksItsCaseAndNothingElse()
    {
        var marks = ArtifactMarks.Find(_data.View(_ml));
        Assert.Equal([3, 5], marks.BadChannels);
        Assert.Equal([10, 20, 30], marks.ArtifactTrials);
    }

    [Fact]
    public void AModelTrainedWithoutThemStillTakesFullData()
    {
        var view = _data.View(_ml);
        var clean = ArtifactMarks.Find(view).Drop(_ml, view);
        Assert.Equal(
            _data
                .Rows.Where((_, index) => index is not (10 or 20 or 30))
                .SelectMany(row => row.Trial.Where((_, i) => i / 100 is not (3 or 5))),
            clean.Flat("Trial")
        );
        Assert.Equal(39, new DecodingMethod("scacsp").Fit(_ml, clean).Predictions(view).Count(name => name.Length > 0));
    }

    [Fact]
    public void VoltsAndCovariancesAreRefused()
    {
        var volts = _data.Scaled(value => value * 1e-6f).View(_ml);
        Fails<InvalidOperationException>(() => ArtifactMarks.Find(volts).Drop(_ml, volts), "microvolts");
        Fails<ArgumentException>(() => ArtifactMarks.Find(_ml.Transforms.Covariance("Trial").FitTransform(volts)), "covariances");
    }
}
