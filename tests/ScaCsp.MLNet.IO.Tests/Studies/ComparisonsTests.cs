namespace ScaCsp.MLNet.IO.Tests;

public sealed class ComparisonsTests
{
    [Fact]
    public void AMethodGainsNothingByFailingOnAHardPerson()
    {
        var compared = Compare(("a", [9, 9, 9, 5]), ("b", [8, 8, 8, null]));

        Assert.Equal(["p0", "p1", "p2"], compared.People);
        Assert.Equal([0.9, 0.8], compared.Means.Select(mean => Math.Round(mean.Accuracy.Mean, 9)));
        Assert.True(Assert.Single(compared.Tests) is { Method: "b", Baseline: "a", Wins: 0, Losses: 3 });
    }

    [Fact]
    public void AMethodThatMostlyFailsCostsTheOthersNobody()
    {
        var compared = Compare(("a", [10, null, null, null]), ("b", [8, 7, 6, 5]));

        Assert.Equal(["b"], compared.Methods);
        Assert.Equal(4, compared.People.Count);
        Assert.Empty(compared.Tests);
    }

    [Theory]
    [InlineData(4, 6)]
    [InlineData(5, 4)]
    public void ManyMethodsAreComparedWithTheFirst(int methods, int tests)
    {
        static (string, int?[]) Better(int gain) => ($"m{gain}", [.. Enumerable.Repeat(5 + gain, 8)]);

        var compared = Compare([.. Enumerable.Range(0, methods).Select(Better)]);

        Assert.Equal(tests, compared.Tests.Count);
        Assert.All(compared.Tests, test => Assert.Equal((2.0 / 256, tests * 2.0 / 256), (test.PValue, test.CorrectedPValue)));
    }

    // Each figure is how many of ten trials were right.
    private static Comparisons Compare(params (string Method, int?[] Right)[] columns)
    {
        string[] truth = [.. Enumerable.Range(0, 10).Select(trial => $"{trial % 2}")];
        DecodingMetrics Metrics(int right) =>
            new(truth, [.. Enumerable.Range(0, 10).Select(n => $"{(n < right ? n : n + 1) % 2}")]);
        StudyScore[] scores =
        [
            .. columns.SelectMany(column =>
                column.Right.Index().Where(cell => cell.Item is not null)
                    .Select(cell => new StudyScore($"p{cell.Index}", column.Method, [Metrics(cell.Item.Value)]))
            ),
        ];
        return new Comparisons(scores, [.. columns.Select(column => column.Method)], baseline: null);
    }
}
