namespace ScaCsp.MLNet.Tests;

public class FilterBankTests
{
    private readonly MLContext _ml = new(seed: 0);

    [Fact]
    public void TheBankFindsOppositeEffectsThatCancelInOneWideBand()
    {
        var data = OppositeRhythms();
        ITransformer Fit(string method) => new DecodingMethod(method).Fit(_ml, data.Part(..80).View(_ml));
        double Accuracy(ITransformer model) => DecodingMetrics.Of(model.Transform(data.Part(80..).View(_ml))).Accuracy;

        var bank = Fit("fb-scacsp");
        Assert.InRange(Accuracy(Fit("scacsp")), 0.35, 0.65);
        Assert.InRange(Accuracy(bank), 0.95, 1);
        var filters = bank.FindStep<FilterBankScaCspTransformer>()!;
        Assert.Superset(new HashSet<FrequencyBand> { new(8, 12), new(20, 24) }, filters.FilterBands.ToHashSet());
        Assert.Equal(6, filters.FilterNames.Count);
        Assert.Contains("8-12 Hz.sb-range1.high1", filters.FilterNames);
    }

    [Fact]
    public void StepsThatDoNotFitTogetherSayWhichDo()
    {
        var view = Simulated.Create().View(_ml);
        var bands = _ml.Transforms.FilterBank("Trial").FitTransform(view);
        Fails<ArgumentException>(() => _ml.Transforms.FilterBankScaCsp("Features").Fit(view), "Transforms.FilterBank before");
        Fails<ArgumentException>(() => _ml.Transforms.ScaCsp("Features").Fit(bands), "FilterBankScaCsp");
        Fails<InvalidOperationException>(
            () => _ml.Transforms.FilterBankScaCsp("Features", featureCount: 109).Fit(bands),
            "only 108"
        );
    }

    // Simulated: one source has a strong 10 Hz and a weak 22 Hz rhythm in one class, and the reverse in the other.
    private static Simulated OppositeRhythms()
    {
        var random = new Random(4);
        return Simulated
            .Create(200, 2, samples: 200, effect: 1)
            .With(
                (row, _) =>
                {
                    foreach (var (hertz, amplitude) in new[] { (10, row.IsFirst ? 12 : 4), (22, row.IsFirst ? 4 : 12) })
                    {
                        double phase = 2 * Math.PI * random.NextDouble();
                        for (int i = 0; i < row.Trial.Length; i++)
                            row.Trial[i] += (float)(
                                amplitude * Math.Cos(i / 200) * Math.Sin(2 * Math.PI * hertz * (i % 200) / 100 + phase)
                            );
                    }
                }
            );
    }
}
