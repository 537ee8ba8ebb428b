using System.Text.Json;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Tests;

public class BandPassTests
{
    private static readonly JsonElement Peers = Json(FixturePath("peers.json"));

    private readonly MLContext _ml = new(seed: 0);

    [Theory, InlineData(0), InlineData(1), InlineData(2), InlineData(3)]
    public void BothDirectionsMatchSciPyOnEveryChannelAndCropTheMargins(int index)
    {
        var expected = Peers.GetProperty("filters")[index];
        float[] gains = [1, -1, 2, 0, 0.5f];
        var layout = new TrialLayout
        {
            Channels = 5,
            Samples = 120,
            SampleRate = expected.GetProperty("rate").GetDouble(),
            MarginBefore = 7,
            MarginAfter = 13,
            WindowStart = 0.5,
        };
        var view = new Simulated(
            layout,
            [
                new Row
                {
                    Trial = [.. gains.SelectMany(gain => Peers.GetProperty("signal").Floats().Select(value => gain * value))],
                },
            ]
        ).View(_ml);
        var band = new FrequencyBand(expected.GetProperty("low").GetDouble(), expected.GetProperty("high").GetDouble());
        foreach (bool causal in new[] { false, true })
        {
            var filtered = _ml
                .Transforms.BandPass(
                    "Trial",
                    band: band,
                    options: new() { Order = expected.GetProperty("order").GetInt32(), Causal = causal }
                )
                .FitTransform(view);
            Close(
                gains.SelectMany(gain =>
                    expected.GetProperty(causal ? "causal" : "zeroPhase").Floats()[7..^13].Select(value => gain * value)
                ),
                filtered.Flat("Trial"),
                1e-4
            );
            Assert.Equal(layout with { Samples = 100, MarginBefore = 0, MarginAfter = 0 }, TrialLayout.Of(filtered.Schema));
        }
    }

    [Fact]
    public void AFilterBankIsItsBandPassesOneAfterAnother()
    {
        var view = Simulated.Create(1).View(_ml);
        FrequencyBand[] bands = [new(8, 12), new(12, 30)];
        var bank = _ml.Transforms.FilterBank("Trial", bands: bands).FitTransform(view);
        Assert.Equal(
            bands.SelectMany(band => _ml.Transforms.BandPass("Trial", band: band).FitTransform(view).Flat("Trial")),
            bank.Flat("Trial")
        );
        Assert.Equal(bands, TrialLayout.Of(bank.Schema).Bands);
    }

    [Theory, InlineData(1), InlineData(7), InlineData(250)]
    public void ChunksOfAnySizeGiveTheCausalOutputOfTheWholeSignal(int chunk)
    {
        var whole = Simulated.Create(1, samples: 600);
        var bandPass = _ml.Transforms.BandPass("Trial", options: new() { Causal = true }).Fit(whole.View(_ml));
        using var window = new FilteredWindow(bandPass);
        var read = window.GetGetter<VBuffer<float>>(window.Schema[0]);
        VBuffer<float> streamed = default;
        foreach (int[] times in Enumerable.Range(0, 600).Chunk(chunk))
        {
            foreach (int t in times)
                window.Add([.. Enumerable.Range(0, 8).Select(channel => (double)whole.Rows[0].Trial[channel * 600 + t])]);
            read(ref streamed);
        }
        Assert.Equal(bandPass.Transform(whole.View(_ml)).Flat("Trial"), streamed.DenseValues());
    }

    [Fact]
    public void ImpossibleFiltersAreRefusedWithTheNumbers()
    {
        var view = Simulated.Create(1).View(_ml);
        Fails<ArgumentException>(() => _ml.Transforms.BandPass("Trial", band: new(7, 50)).Fit(view), "7-50 Hz", "100 Hz");
        Fails<ArgumentException>(() => _ml.Transforms.BandPass("Trial", band: new(31, 7)), "31-7 Hz");
        Fails<ArgumentException>(
            () => _ml.Transforms.BandPass("Trial", options: new() { Order = 0 }),
            $"1 to {Butterworth.MaxOrder}"
        );
        Fails<ArgumentException>(
            () => _ml.Transforms.BandPass("Trial").Fit(Simulated.Create(1, samples: 30).View(_ml)),
            "30 samples",
            "33"
        );
        Fails<ArgumentException>(
            () => _ml.Transforms.BandPass("Trial", options: new() { MarginBefore = 60, MarginAfter = 40 }).Fit(view),
            "no window"
        );
        Fails<ArgumentException>(
            () => _ml.Transforms.Covariance("Trial").Append(_ml.Transforms.BandPass("Trial")).Fit(view),
            "covariances"
        );
        var unrated = new Simulated(new TrialLayout { Channels = 8, Samples = 100 }, []).View(_ml);
        Fails<ArgumentException>(() => _ml.Transforms.BandPass("Trial").Fit(unrated), "SampleRate");
    }
}
