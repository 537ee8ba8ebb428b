using ScaCsp.MLNet.Algorithms;
using CreateMatrix = MathNet.Numerics.LinearAlgebra.CreateMatrix;

namespace ScaCsp.MLNet.Tests;

public class AutoTests
{
    private static readonly DecodingMethod Auto = new("auto");
    private static readonly Simulated Person = Rhythms.Of(1, trials: 160);

    private readonly MLContext _ml = new(seed: 0);

    [Theory, InlineData(11.5), InlineData(24)]
    public void ItShowsTheBandTheTimeAndThePlace(double hertz)
    {
        var step = Fit(Auto, Rhythms.Of(1, trials: 80, hertz: hertz, left: 0.2)).FindStep<AutoScaCspTransformer>()!;
        AutoView first = step.Views[0];
        Assert.InRange(hertz, first.Band!.Value.Low, first.Band.Value.High);
        Assert.Equal((1.5, 2.5), (first.Start, first.End));
        Assert.Equal(1, step.Views.Sum(view => view.Share), 1e-9);
        Assert.Equal(Enumerable.Range(0, step.Filters.Count), step.Views.SelectMany(view => view.FilterIndices));
        Assert.Equal([0, 1], first.FilterIndices.Select(i => step.Patterns[i].Index().MaxBy(entry => entry.Item).Index).Order());
        Assert.All(step.Filters.Zip(step.Patterns), own =>
            Assert.Equal(1, own.First.Zip(own.Second, (a, b) => a * b).Sum(), 1e-9)
        );
    }

    [Fact]
    public void TheTrainerGivesTheNamedMethodsProbabilities()
    {
        var view = Person.Part(..40).View(_ml);
        var pipeline = _ml
            .Transforms.Conversion.MapValueToKey("Label")
            .Append(_ml.MulticlassClassification.Trainers.AutoScaCsp());
        Close(Auto.Fit(_ml, view).Transform(view).Flat("Score"), pipeline.FitTransform(view).Flat("Score"), 1e-6);
    }

    [Fact]
    public void ItsFeaturesFeedAnotherTrainer()
    {
        var pipeline = _ml
            .Transforms.Conversion.MapValueToKey("Label")
            .Append(_ml.Transforms.AutoScaCsp("Features"))
            .Append(_ml.MulticlassClassification.Trainers.LinearDiscriminant(shrinkage: Shrinkage.Automatic));
        Assert.InRange(pipeline.Fit(Person.Part(..80).View(_ml)).Tested(_ml, Person.Part(80..)).Accuracy, 0.8, 1);
    }

    [Fact]
    public void OnNoiseItIsUnsure()
    {
        var noise = Rhythms.Of(2, trials: 160, left: 1);
        DecodingMetrics metrics = Fit(Auto, noise.Part(..40)).Tested(_ml, noise.Part(40..));
        Assert.InRange(metrics.Accuracy, 0.38, 0.62);
        Assert.InRange(metrics.MeanConfidence!.Value, 0.5, 0.62);
    }

    [Fact]
    public void ACommonClassAndARareOneAreBothRecognised()
    {
        var all = Rhythms.Of(1, trials: 300, left: 0.2);
        var uneven = all with { Rows = [.. all.Rows.Where((row, index) => row.Label == "class0" || index % 8 == 1)] };
        var answers = Fit(Auto, uneven.Part(..80)).Predictions(uneven.Part(80..).View(_ml)).Zip(uneven.Rows[80..]).ToList();
        double Recall(string name) =>
            answers.Where(trial => trial.Second.Label == name).Average(trial => trial.First == name ? 1 : 0);
        Assert.InRange(Recall("class0"), 0.9, 1);
        Assert.InRange(Recall("class1"), 0.7, 1);
    }

    [Theory, InlineData(1e-13), InlineData(300)]
    public void AChannelsGainDoesNotMatter(double gain)
    {
        var data = Person.Part(..24);
        var changed = data.Mixed(6, (i, j) => i != j ? 0 : i == 1 ? gain : 1);
        float[] Scores(Simulated own) => Fit(Auto, own).Transform(own.View(_ml)).Flat("Score");
        Close(Scores(data), Scores(changed), 1e-4);
    }

    [Fact]
    public void LostDimensionsAreCountedBehindTheFilterBankToo()
    {
        Simulated[] deficient =
        [
            Person.Mixed(6, (i, j) => (i == j ? 1 : 0) - 1.0 / 6),
            Person.With((row, _) => Array.Fill(row.Trial, 1234.56f, 1000, 200)),
        ];
        Assert.All(deficient, data =>
        {
            var model = Fit(Auto, data.Part(..40));
            Assert.Equal(5, model.FindStep<SpatialFilterTransformer>()!.Rank);
            var fewer = data.Only(Rhythms.Channels[..5]);
            double expected = Fit(Auto, fewer.Part(..40)).Tested(_ml, fewer.Part(40..)).Accuracy;
            Assert.InRange(model.Tested(_ml, data.Part(40..)).Accuracy, expected - 0.05, 1);
        });
    }

    [Fact]
    public void AMatrixThatIsNoCovarianceIsNamed()
    {
        static Row Matrix(float correlation, int row) => new() { Trial = [1, correlation, correlation, 1], Label = $"{row % 2}" };
        float[] correlations = [0, 0.1f, 0.2f, 2, 0.1f, 0.3f];
        var data = new Simulated(new() { Channels = 2, IsCovariance = true }, [.. correlations.Select(Matrix)]);
        Fails<InvalidOperationException>(() => Fit(Auto, data), "Row 3 ", "negative eigenvalue");
    }

    [Fact]
    public void ABurstIsTurnedDownAndTheRestIsKept()
    {
        float[] trial = [.. Enumerable.Range(0, 200).Select(t => (t % 2 == 0 ? 1f : -1) * (t is >= 90 and < 110 ? 10 : 1))],
            damped = new float[200];
        new Bursts(channels: 1, samples: 200, reach: 5).Damp(trial, damped);
        Assert.Equal(trial[..80], damped[..80]);
        Assert.All(damped[95..105], value => Assert.InRange(Math.Abs(value), 1, 2));
    }

    [Theory]
    [InlineData(100, 7, 31, 7, 31, 12)]
    [InlineData(100, 8, 13, 8, 13, 4)]
    [InlineData(100, 4, 45, 4, 45, 14)]
    [InlineData(50, 7, 31, 7, 22.5, 9)]
    public void TheBandsFitTheBandAndTheRate(double rate, double low, double high, double lowest, double highest, int count)
    {
        var data = Person.Part(..12) with { Layout = Person.Layout with { SampleRate = rate } };
        var bands = Fit(Auto with { Band = new(low, high) }, data).FindStep<BandPassTransformer>()!.Bands;
        Assert.Equal((lowest, highest, count), (bands.Min(band => band.Low), bands.Max(band => band.High), bands.Count));
    }

    [Fact]
    public void ABandThatTheRateCannotCarryIsAnError()
    {
        var data = Person.Part(..12);
        Fails<ArgumentException>(() => Fit(Auto with { Band = new(8, 60) }, data), "8-60 Hz", "100 Hz");
        Fails<ArgumentException>(() => Fit(Auto, data with { Layout = data.Layout with { SampleRate = null } }), "Band = null");
    }

    [Fact]
    public void CovariancesAndFilteredTrialsAreOneView()
    {
        var view = Person.Part(..12).View(_ml);
        int Views(DecodingMethod method, IDataView data) => method.Fit(_ml, data).FindStep<AutoScaCspTransformer>()!.Views.Count;
        Assert.Equal(1, Views(Auto with { Band = null }, view));
        Assert.Equal(1, Views(Auto, _ml.Transforms.Covariance("Trial").FitTransform(view)));
        Assert.Equal(39, Views(Auto with { Band = null, IsPrefiltered = true }, view));
    }

    [Theory, InlineData(AlignmentMode.Batch), InlineData(AlignmentMode.Online)]
    public void AlignmentUndoesAnotherDaysGains(AlignmentMode mode)
    {
        var later = Person.Part(40..).Mixed(6, (i, j) => i != j ? 0 : i == 0 ? 2 : 1);
        // Online, the mean needs some trials to arrive.
        double Settled(DecodingMethod method) =>
            Fit(method, Person.Part(..40))
                .Predictions(later.View(_ml))
                .Zip(later.Rows)
                .Skip(60)
                .Average(trial => trial.First == trial.Second.Label ? 1 : 0);
        Assert.InRange(Settled(Auto), 0, 0.6);
        Assert.InRange(Settled(Auto with { Alignment = mode }), 0.8, 1);
    }

    [Fact]
    public void OnlineAlignmentIgnoresAnArtifactAndFollowsALastingChange()
    {
        var model = Fit(Auto with { Alignment = AlignmentMode.Online }, Person.Part(..80));
        Simulated later = Person.Part(80..),
            loud = later.Mixed(6, (i, j) => i != j ? 0 : i == 0 ? 1000 : 1);
        float[] Scores(Row[] rows) => model.Transform((later with { Rows = rows }).View(_ml)).Flat("Score");
        Assert.Equal(Scores(later.Rows[..10]), Scores([loud.Rows[0], .. later.Rows[..10]])[2..]);
        Assert.InRange(model.Tested(_ml, loud).Accuracy, 0.75, 1);
    }

    // Few trials are solved through their kernel, and many without one.
    [Theory, InlineData(20), InlineData(300)]
    public void TheDirectionsSolveTheRidgeEquations(int count)
    {
        var random = new Random(1);
        Matrix[] trials =
        [
            .. Enumerable.Range(0, count).Select(_ => new Matrix(1, 6, [.. new int[6].Select(_ => Simulated.Gaussian(random))])),
        ];
        TangentSpaces.Recentre(trials);
        var layout = new TrialLayout { Channels = 3, IsCovariance = true };
        var targets = new Targets([.. Enumerable.Range(0, count).Select(trial => trial % 3)], 3);
        Matrix found = new RidgeSolver(trials, layout, View.Of(layout), recordings: 1).Solve(targets, targets.Values)[0];

        var x = CreateMatrix.DenseOfRowArrays(trials.Select(trial => trial.Values));
        var scatter = x.TransposeThisAndMultiply(x);
        scatter.SetDiagonal(scatter.Diagonal() + Math.Sqrt(count) / 6 * scatter.Trace() / count);
        var wanted = CreateMatrix.Dense(count, 3, targets.Values.Values);
        foreach (var (k, direction) in scatter.Solve(x.TransposeThisAndMultiply(wanted)).EnumerateColumnsIndexed())
        {
            var folded = CreateMatrix.Dense(3, 3, Packed.Unpack(direction.ToArray()).Values);
            var cube = folded.Power(3) * folded.FrobeniusNorm() / folded.Power(3).FrobeniusNorm();
            Close(((2 * folded + cube) / 3).ToColumnMajorArray(), Packed.Unpack(found[k]).Values, 1e-6);
        }
    }

    [Theory, InlineData(null), InlineData(AlignmentMode.Online)]
    public void ALiveStepAllocatesNothing(AlignmentMode? mode)
    {
        var decoder = new StreamingDecoder(
            Fit(Auto with { Causal = true, Alignment = mode }, Person.Part(..20)),
            new() { Step = 0.5, ChannelMajor = true }
        );
        int answers = 0;
        Action<Decision> count = decision => answers += decision.HasAnswer ? 1 : 0;
        Action push = () => decoder.Push(Person.Rows[0].Trial, count);
        for (int i = 0; i < 4; i++)
            push();
        answers = 0;
        Assert.Equal((0, 4), (AllocatedBy(push), answers));
    }

    private ITransformer Fit(DecodingMethod method, Simulated data) => method.Fit(_ml, data.View(_ml));
}
