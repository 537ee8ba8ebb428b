namespace ScaCsp.MLNet.Tests;

public class ScaCspTests
{
    private readonly MLContext _ml = new(seed: 0);

    [Fact]
    public void TheFirstPatternIsTheForwardModelOfTheSourceThatDiffers()
    {
        // The simulation draws its mixture first, and source 1 is the weak one in class 1.
        double[,] mixing = Simulated.Mixing(8, new Random(1));
        var model = Fit(new(), Simulated.Create(200, 2, effect: 0.4));
        double[] truth = [.. Enumerable.Range(0, 8).Select(channel => mixing[channel, 1])];
        var pattern = model.Patterns[0];

        Close(truth.Select(value => value / truth[1]), pattern.Select(value => value / pattern[1]), 0.05);
        Assert.Equal(1, pattern.Zip(model.Filters[0], (a, w) => a * w).Sum(), 1e-9);
        Assert.All(model.Patterns, each => Assert.True(each.MaxBy(Math.Abs) > 0));
    }

    [Fact]
    public void SlotsSayWhereEachFilterCameFrom()
    {
        var view = Simulated.Create().View(_ml);
        var model = Fit(
            new()
            {
                FiltersPerDirection = 2,
                ExtraSubspaces = Subspaces.SwRange,
                ExtraFilters = 1,
            }
        );
        Assert.Equal(["sb-range1.high1", "sb-range1.low1", "sb-range2.high1", "sb-range2.low1"], model.FilterNames.Take(4));
        Assert.Matches(@"^sw-range\d+\.(high|low)1$", model.FilterNames[4]);
        Assert.Equal(model.FilterNames, LabelColumn.AnnotationText(model.GetOutputSchema(view.Schema)["Features"], "SlotNames"));
    }

    [Fact]
    public void AnOddFilterGoesToTheStrongerEnd()
    {
        var four = Fit(new() { FiltersPerDirection = 4 }, Simulated.Create(classes: 2)).Eigenvalues;
        double stronger = Math.Abs(four[1]) > Math.Abs(four[2]) ? four[1] : four[2];
        Assert.Equal(
            [four[0], stronger, four[3]],
            Fit(new() { FiltersPerDirection = 3 }, Simulated.Create(classes: 2)).Eigenvalues
        );
    }

    [Fact]
    public void TheDefaultTakesWhatThereIsButASetCountMustBeMet()
    {
        var narrow = Simulated.Create(channels: 3);
        Assert.Equal(6, Fit(new(), narrow).Filters.Count);
        Assert.Equal(3, _ml.Transforms.Csp("Features", labelColumnName: "IsFirst").Fit(narrow.View(_ml)).Filters.Count);
        Fails<InvalidOperationException>(() => Fit(new() { FiltersPerDirection = 6 }, narrow), "is 6", "rank 3");
        Fails<InvalidOperationException>(
            () => Fit(new() { ExtraSubspaces = Subspaces.SwRange, ExtraFilters = 19 }, narrow),
            "only 18"
        );
        Fails<InvalidOperationException>(
            () => _ml.Transforms.Csp("Features", "Trial", new() { FiltersPerClass = 2 }, "IsFirst").Fit(narrow.View(_ml)),
            "rank 3"
        );
    }

    [Fact]
    public void WithManyTrialsSwNullIsEmptyAndCnsrChangesNothing()
    {
        var view = Simulated.Create().View(_ml);
        Fails<InvalidOperationException>(
            () => Fit(new() { ExtraSubspaces = Subspaces.SwNull | Subspaces.SbNull }),
            "SwNull",
            "empty",
            "SwRange"
        );
        var reduced = Fit(new() { Reduction = NullSpaceReduction.Cnsr });
        Assert.False(reduced.ReductionHasEffect);
        Close(
            Fit(new() { Scale = FeatureScale.Variance }).Transform(view).Flat("Features"),
            reduced.Transform(view).Flat("Features"),
            1e-5
        );
        Assert.True(Fit(new() { Reduction = NullSpaceReduction.Cnsr }, Simulated.Create(20)).ReductionHasEffect);
    }

    [Fact]
    public void APenaltyMatrixTakesThePlaceOfTheIdentity()
    {
        var doubled = Fit(new() { Tikhonov = 0.05, PenaltyMatrix = Simulated.MatrixOf(8, 8, (i, j) => i == j ? 2 : 0) });
        Close(
            Fit(new() { Tikhonov = 0.1 }).Filters.SelectMany(filter => filter),
            doubled.Filters.SelectMany(filter => filter),
            1e-12
        );

        var avoiding = Fit(
            new() { Tikhonov = 1e6, PenaltyMatrix = Simulated.MatrixOf(8, 8, (i, j) => i == 7 && j == 7 ? 1 : 0) }
        );
        Assert.All(avoiding.Filters, filter =>
            Assert.InRange(Math.Abs(filter[7]), 0, 1e-3 * Fit(new()).Filters.Max(free => Math.Abs(free[7])) + 1e-4)
        );
        Fails<ArgumentException>(() => Fit(new() { Tikhonov = 1, PenaltyMatrix = new double[3, 3] }), "3 × 3", "8 × 8");
        Fails<ArgumentException>(
            () => Fit(new() { Tikhonov = 1, PenaltyMatrix = Simulated.MatrixOf(8, 8, (i, j) => i == j ? -1 : 0) }),
            "negative eigenvalue"
        );
    }

    [Fact]
    public void TheSearchTakesTheBestCrossValidatedWeightAndBreaksTiesDownward()
    {
        var overfitted = Simulated.Create(30, 2, channels: 40, samples: 5, effect: 4);
        var folds = _ml.Data.AssignStratifiedFolds(overfitted.View(_ml), seed: 3);
        double Accuracy(double weight) =>
            Math.Round(
                digits: 6,
                value: _ml.MulticlassClassification.CrossValidate(
                        folds,
                        _ml.Transforms.Conversion.MapValueToKey("Label")
                            .Append(_ml.Transforms.ScaCsp("Features", options: new() { Tikhonov = weight }))
                            .Append(_ml.MulticlassClassification.Trainers.LinearDiscriminant()),
                        10,
                        samplingKeyColumnName: "Fold"
                    )
                    .Average(fold => fold.Metrics.MicroAccuracy)
            );

        double best = new[] { 0, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1 }.MaxBy(Accuracy);
        var searched = Fit(new() { Tikhonov = PenaltyWeight.Search, Seed = 3 }, overfitted);
        Assert.NotEqual(0, best);
        Assert.Equal(best, searched.Tikhonov);
        Close(Fit(new() { Tikhonov = best }, overfitted).Eigenvalues, searched.Eigenvalues, 1e-9);

        var easy = _ml
            .Transforms.Csp("Features", options: new() { Tikhonov = PenaltyWeight.Search, Stationary = PenaltyWeight.Search })
            .Fit(Simulated.Create(classes: 2, effect: 0.1).View(_ml));
        Assert.Equal((0, 0), (easy.Tikhonov, easy.Stationary));
    }

    [Fact]
    public void SenselessOptionsAreRefusedWithTheAlternative()
    {
        void Refused(Func<ScaCspOptions> options, string phrase) =>
            Fails<ArgumentException>(() => _ml.Transforms.ScaCsp("Features", options: options()), phrase);

        Refused(() => new() { Tikhonov = -0.1 }, "PenaltyWeight.Search");
        Refused(() => new() { Stationary = double.NaN }, "PenaltyWeight.Search");
        Refused(() => new() { FiltersPerDirection = 0 }, "at least 1");
        Refused(() => new() { ExtraSubspaces = Subspaces.StNull }, "SbNull, SwRange, SwNull, StRange");
        Refused(() => new() { ExtraFilters = 2 }, "ExtraSubspaces");
        Refused(() => new() { Tangent = true, Tikhonov = 0.1 }, "Shrinkage");
        Refused(() => new() { Tangent = true, Scale = FeatureScale.Variance }, "logarithmic");
        Refused(() => new() { PenaltyMatrix = new double[8, 8] }, "Tikhonov");
        Refused(() => new() { Reduction = (NullSpaceReduction)9 }, "None, Cnsr, Bnsr");
        Fails<InvalidOperationException>(
            () => _ml.Transforms.Csp("Features").Fit(Simulated.Create(classes: 4).View(_ml)),
            "has 4",
            "ScaCsp",
            "CspOneVersusRest"
        );
    }

    [Fact]
    public void TangentReductionsKeepTheTrainingFeaturesAndTheClassMeans()
    {
        var view = Simulated.Create(24).View(_ml);
        float[][] Features(NullSpaceReduction reduction) =>
            [
                .. _ml
                    .Transforms.ScaCsp("Features", options: new() { Tangent = true, Reduction = reduction })
                    .FitTransform(view)
                    .GetColumn<float[]>("Features"),
            ];

        float[][] whole = Features(NullSpaceReduction.None),
            between = Features(NullSpaceReduction.Bnsr);
        Close(whole.SelectMany(row => row), Features(NullSpaceReduction.Cnsr).SelectMany(row => row), 1e-5);
        static IEnumerable<float> FirstClassMean(float[][] rows) =>
            rows[0].Select((_, j) => rows.Where((_, i) => i % 3 == 0).Average(row => row[j]));
        Close(FirstClassMean(whole), FirstClassMean(between), 1e-5);
        Assert.NotEqual(whole[0][0], between[0][0], 1e-3);
    }

    private ScaCspTransformer Fit(ScaCspOptions options, Simulated? data = null) =>
        _ml.Transforms.ScaCsp("Features", options: options).Fit((data ?? Simulated.Create()).View(_ml));
}
