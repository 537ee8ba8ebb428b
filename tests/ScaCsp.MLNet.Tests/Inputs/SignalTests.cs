namespace ScaCsp.MLNet.Tests;

/// <summary>Odd but legitimate signals, for every method.</summary>
public class SignalTests
{
    private readonly MLContext _ml = new(seed: 0);

    // Auto and the recommended pipeline shrink their covariances, and searched penalties weigh filters by their length: none
    // ignores a change of basis.
    public static TheoryData<string> BasisFree =>
        new(((IEnumerable<string>)Methods.Names).Except(["auto", "recommended", "trcsp", "scsp", "strcsp"]));

    [Theory, MemberData(nameof(BasisFree))]
    public void AnAverageReferenceGivesTheResultOfTheSameDataWithoutItsLastChannel(string method)
    {
        var referenced = Data(method).Mixed(8, (i, j) => (i == j ? 1 : 0) - 1.0 / 8);
        var (scores, filters) = Run(method, referenced);
        Assert.Equal(7, filters.Rank);
        Close(Run(method, referenced.Mixed(7, (i, j) => i == j ? 1 : 0)).Scores, scores, 1e-3);
        Assert.All(filters.Filters, filter => Assert.Equal(0, filter.Sum(), 1e-5 * filter.Max(Math.Abs)));
    }

    [Fact]
    public void AnAverageReferenceKeepsTheFeaturesThemselvesAlsoThroughCovariances()
    {
        var referenced = Simulated.Create().Mixed(8, (i, j) => (i == j ? 1 : 0) - 1.0 / 8);
        foreach (
            var options in new ScaCspOptions[]
            {
                new(),
                new() { Tangent = true },
            }
        )
        {
            var filters = _ml.Transforms.ScaCsp("Features", options: options);
            float[] expected = filters.FitTransform(referenced.Mixed(7, (i, j) => i == j ? 1 : 0).View(_ml)).Flat("Features");
            Close(expected, filters.FitTransform(referenced.View(_ml)).Flat("Features"), 1e-4);
            Close(
                expected,
                _ml.Transforms.Covariance("Trial").Append(filters).FitTransform(referenced.View(_ml)).Flat("Features"),
                1e-4
            );
        }
    }

    [Theory, MemberData(nameof(Methods.Names), MemberType = typeof(Methods))]
    public void LostDimensionsAreCountedAndScoresStayFinite(string method)
    {
        var data = Data(method);
        double[,] mixing = Simulated.Mixing(8, new Random(2));
        (Simulated Data, int Rank)[] cases =
        [
            (data.Mixed(8, (i, j) => j < 6 ? mixing[i, j] : 0), 6),
            (data.Scaled(value => value + 5000).Mixed(8, (i, j) => (i == j ? i + 1 : 0) - (j + 1.0) / 8), 7),
            (data.Mixed(9, (i, j) => j == i % 8 ? 1 : 0), 8),
            (data.Mixed(8, (i, j) => i == j && i != 5 ? 1 : 0), 7),
            (data.With((row, _) => Array.Fill(row.Trial, 1234.56f, 500, 100)), 7),
        ];
        foreach (var (deficient, rank) in cases)
        {
            var (scores, filters) = Run(method, deficient);
            // Shrinkage makes every covariance full rank.
            Assert.Equal(method == "recommended" ? deficient.Layout.Channels : rank, filters.Rank);
            Assert.All(scores, score => Assert.InRange(score, 0, 1));
        }
    }

    [Theory, MemberData(nameof(Methods.Names), MemberType = typeof(Methods))]
    public void TheUnitDoesNotMatter(string method)
    {
        float[] expected = Run(method, Data(method)).Scores;
        foreach (float unit in new[] { 1e-6f, 1e-13f })
            Close(expected, Run(method, Data(method).Scaled(value => value * unit)).Scores, 1e-3);
    }

    [Theory, MemberData(nameof(BasisFree))]
    public void AChannelInATinyUnitIsKept(string method)
    {
        var (scores, filters) = Run(
            method,
            Data(method)
                .Mixed(8, (i, j) => i != j ? 0
                    : i == 1 ? 1e-13
                    : 1)
        );
        Assert.Equal(8, filters.Rank);
        Close(Run(method, Data(method)).Scores, scores, 1e-3);
    }

    [Theory, MemberData(nameof(Methods.Names), MemberType = typeof(Methods))]
    public void ALargeOffsetChangesNothing(string method)
    {
        var raised = Data(method).Scaled(value => value + 100_000);
        Close(Run(method, raised.Scaled(value => value - 100_000)).Scores, Run(method, raised).Scores, 1e-5);
    }

    [Theory, MemberData(nameof(Methods.Names), MemberType = typeof(Methods))]
    public void FewerSamplesThanChannelsGiveFiniteScores(string method)
    {
        var data = Simulated.Create(
            30,
            Methods.ClassesFor(method),
            channels: method == "fb-scacsp" ? 40 : 12,
            samples: method == "fb-scacsp" ? 36 : 6
        );
        Assert.All(Run(method, data).Scores, score => Assert.InRange(score, 0, 1));
    }

    [Fact]
    public void TheTangentMethodAsksForShrinkageWhenTrialsAreSingular() =>
        Fails<InvalidOperationException>(
            () =>
                _ml.Transforms.ScaCsp("Features", options: new() { Tangent = true }).Fit(Simulated.Create(samples: 6).View(_ml)),
            "singular",
            "Shrinkage"
        );

    [Theory, MemberData(nameof(Methods.Names), MemberType = typeof(Methods))]
    public void AnUnusableTrialGetsNoClassAndDisturbsNoOther(string method)
    {
        var data = Data(method);
        var model = Methods.Unfiltered(method).Fit(_ml, data.View(_ml));
        var spoiled = data.Part(..5)
            .With(
                (row, index) =>
                {
                    if (index == 1)
                        Array.Clear(row.Trial);
                    row.Trial[399] = index switch
                    {
                        2 => float.NaN,
                        3 => float.PositiveInfinity,
                        _ => row.Trial[399],
                    };
                }
            )
            .View(_ml);

        string[] clean = model.Predictions(data.View(_ml));
        Assert.Equal([clean[0], "", "", "", clean[4]], model.Predictions(spoiled));
        Assert.All(model.Transform(spoiled).GetColumn<float[]>("Score").Take(1..4).SelectMany(scores => scores), score =>
            Assert.Equal(float.NaN, score)
        );
    }

    [Fact]
    public void AnUnusableTrialGetsNoBinaryProbability()
    {
        var data = Component.Data;
        var model = Component.Named(_ml, "csp").Pipeline.Fit(data.View(_ml));
        Assert.Equal([float.NaN], model.Transform(data.Part(..1).Scaled(_ => 0).View(_ml)).Flat("Probability"));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(30)]
    [InlineData(100)]
    [InlineData(300)]
    [InlineData(1000)]
    public void IllConditionedChannelsKeepTheirAccuracy(int commonGain)
    {
        // Whole numbers, so that float32 holds the mixture exactly. At a gain of 1000 its channels correlate at 0.999999.
        var data = Simulated.Create().Scaled(MathF.Round);
        float[] Features(Simulated trials) => _ml.Transforms.ScaCsp("Features").FitTransform(trials.View(_ml)).Flat("Features");
        Close(Features(data), Features(data.Mixed(8, (i, j) => (j == 0 ? commonGain : 0) + (i == j ? 1 : 0))), 1e-4);
    }

    private static Simulated Data(string method) => Simulated.Create(36, Methods.ClassesFor(method), effect: 0.8);

    private (float[] Scores, SpatialFilterTransformer Filters) Run(string method, Simulated data)
    {
        var model = Methods.Unfiltered(method).Fit(_ml, data.Part(..^6).View(_ml));
        return (model.Transform(data.View(_ml)).Flat("Score"), model.FindStep<SpatialFilterTransformer>()!);
    }
}
