namespace ScaCsp.MLNet.Tests;

public class PriorTests
{
    private static readonly DecodingMethod Auto = new("auto");
    private static readonly Simulated Others = Rhythms.Of(1) with
    {
        Rows = [.. Enumerable.Range(1, 5).SelectMany(person => Rhythms.Of(person, trials: 45, classes: 3).Rows)],
    };
    private static readonly Lazy<ITransformer> Saved = new(() => PriorOf(Others));
    private static readonly Simulated Person = Rhythms.Of(9, trials: 120, classes: 3),
        Later = Person.Part(30..);

    private readonly MLContext _ml = new(seed: 0);

    private static DecodingMethod WithPrior => Auto with { Prior = Saved.Value };

    [Fact]
    public void APriorHelpsAPersonWithFewTrials() =>
        Assert.InRange(Accuracy(WithPrior, Person.Part(..6), Later) - Accuracy(Auto, Person.Part(..6), Later), 0.1, 1);

    [Fact]
    public void APriorThatIsWrongFadesAway()
    {
        var contrary = Rhythms.Of(9, trials: 300).With((row, index) => row.Label = $"class{1 - index % 2}");
        var (training, test) = (contrary.Part(..200), contrary.Part(200..));
        Assert.InRange(Accuracy(WithPrior, training.Part(..4), test), 0, 0.5);
        Assert.InRange(Accuracy(WithPrior, training, test) - Accuracy(Auto, training, test), -0.03, 0.03);
    }

    [Fact]
    public void AShortRecordingWithoutLabelsIsEnough()
    {
        var blank = Person.Part(..12).With((row, _) => row.Label = "").View(_ml);
        foreach (var view in new[] { blank, _ml.Transforms.DropColumns("Label").FitTransform(blank) })
            Assert.InRange(_ml.Reloaded(WithPrior.Fit(_ml, view), view.Schema).Tested(_ml, Later).Accuracy, 0.7, 1);
        Fails<InvalidOperationException>(() => WithPrior.Fit(_ml, _ml.Data.TakeRows(blank, 3)), "at least 4", "has 3");
    }

    [Fact]
    public void WithoutLabelsTheTrainerTakesItsClassesFromTheKeys()
    {
        var trainer = _ml.MulticlassClassification.Trainers.AutoScaCsp(options: new() { Prior = Saved.Value });
        var keys = _ml.Transforms.Conversion.MapValueToKey("Label").Fit(Person.Part(1..).View(_ml));
        var blank = Person.Part(..12).With((row, _) => row.Label = "").View(_ml);
        Assert.InRange(keys.Append(trainer.Fit(keys.Transform(blank))).Tested(_ml, Later).Accuracy, 0.7, 1);

        var others = _ml.Transforms.Conversion.MapValueToKey("Label").Fit(Person.With((row, _) => row.Label += "b").View(_ml));
        Fails<ArgumentException>(() => trainer.Fit(others.Transform(blank)), "class0, class1, class2");
    }

    [Fact]
    public void ChannelsAreMatchedByName()
    {
        string[] order = ["F4", "Cz", "C4", "F3", "C3", "Pz"];
        float[] Scores(Func<Simulated, Simulated> change) =>
            WithPrior.Fit(_ml, change(Person.Part(..9)).View(_ml)).Transform(change(Later).View(_ml)).Flat("Score");
        Close(Scores(data => data), Scores(data => data.Only(order).Named([.. order.Select(name => $"EEG {name}.")])), 1e-4);
    }

    [Fact]
    public void EitherSideMayHaveFewerChannels()
    {
        var blank = Person.Part(..12).With((row, _) => row.Label = "");
        Assert.InRange(Accuracy(WithPrior, blank.Only("Cz", "C4", "C3"), Later.Only("Cz", "C4", "C3")), 0.7, 1);
        Assert.InRange(Accuracy(Auto with { Prior = PriorOf(Others.Only("Cz", "C4", "C3")) }, blank, Later), 0.7, 1);
    }

    [Fact]
    public void ClassesAreMatchedByName()
    {
        static Simulated Two(Simulated data) => data with { Rows = [.. data.Rows.Where(row => row.Label != "class0")] };
        Assert.InRange(Accuracy(WithPrior, Two(Person.Part(..6)), Two(Later)), 0.8, 1);
    }

    [Fact]
    public void AMismatchIsNamed()
    {
        var data = Person.Part(..12);
        void Refused(DecodingMethod method, Simulated own, params string[] phrases) =>
            Fails<ArgumentException>(() => method.Fit(_ml, own.View(_ml)), phrases);

        Refused(WithPrior, data.With((row, _) => row.Label = row.Label.Replace('2', 'X')), "no class 'classX'", "class0, class1");
        Refused(WithPrior, data.Named("O1", "O2", "T7", "T8", "C3", "C4"), "shares 2", "needs 3", "O1, O2");
        Refused(WithPrior, data.Only("C3", "C4").Named(), "6 channels", "the data has no channel names");
        Refused(WithPrior with { Band = new(32, 45) }, data, "7-31 Hz", "32-45 Hz");
        Refused(WithPrior with { Band = null }, data, "7-31 Hz", "single band");
        Refused(WithPrior, data with { Layout = data.Layout with { WindowStart = 3 } }, "0.5 to 2.5 s", "3 to 5 s");
        Refused(Auto with { Prior = Auto.Fit(_ml, data.View(_ml)) }, data, "without alignment");
        Refused(Auto with { Prior = new DecodingMethod("tangent").Fit(_ml, data.View(_ml)) }, data, "not an auto model");
    }

    private static ITransformer PriorOf(Simulated people)
    {
        var ml = new MLContext(seed: 0);
        var view = people.View(ml);
        return ml.Reloaded((Auto with { Alignment = AlignmentMode.Batch }).Fit(ml, view), view.Schema);
    }

    private double Accuracy(DecodingMethod method, Simulated training, Simulated test) =>
        method.Fit(_ml, training.View(_ml)).Tested(_ml, test).Accuracy;
}
