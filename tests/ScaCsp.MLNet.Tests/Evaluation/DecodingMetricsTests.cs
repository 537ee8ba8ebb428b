using MathNet.Numerics.Distributions;

namespace ScaCsp.MLNet.Tests;

public class DecodingMetricsTests
{
    [Fact]
    public void ASmallCaseComesOutAsByHand()
    {
        var metrics = new DecodingMetrics(["a", "a", "a", "b", "b", ""], ["a", "a", "b", "b", "", "a"]);
        Assert.Equal((5, 1, 0.6, 0.6), (metrics.Trials, metrics.Unscored, metrics.Accuracy, metrics.ChanceAccuracy));
        Assert.Equal(
            [
                [2, 1],
                [0, 1],
            ],
            metrics.Confusion
        );
        Assert.Equal((0.6 - 0.4) / (1 - 0.4), metrics.Kappa, 1e-12);
    }

    [Theory, InlineData(20, 2), InlineData(40, 4), InlineData(288, 4), InlineData(6000, 3)]
    public void TheChanceThresholdIsTheBinomialQuantile(int trials, int classes)
    {
        string[] labels = [.. Enumerable.Range(0, trials).Select(trial => $"{trial % classes}")];
        double correct = Math.Round(new DecodingMetrics(labels, labels).ChanceThreshold * trials);
        Assert.InRange(0.95, Binomial.CDF(1.0 / classes, trials, correct - 1), Binomial.CDF(1.0 / classes, trials, correct));
    }

    [Fact]
    public void DegenerateInputGivesNoNaN()
    {
        var oneClass = new DecodingMetrics(["a"], ["a"]);
        Assert.Equal((0, 1), (oneClass.Kappa, oneClass.ChanceThreshold));
        Fails<InvalidOperationException>(() => _ = new DecodingMetrics([""], ["a"]), "No trial has a label");
    }
}
