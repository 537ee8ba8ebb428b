using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.ML;

namespace ScaCsp.MLNet.Tests;

public class AlignmentStateTests
{
    private readonly MLContext _ml = new(seed: 0);
    private readonly Simulated _data = Simulated.Create(60);

    [Theory]
    [InlineData(CovarianceMean.Arithmetic, 1e4), InlineData(CovarianceMean.Geometric, 1e4)]
    [InlineData(CovarianceMean.Geometric, 1e-3)]
    public void AnArtifactLeavesLaterTrialsAsIfItHadNotHappened(CovarianceMean mean, float gain)
    {
        var model = Online(mean);
        var spoilt = _data.With((row, index) => Amplify(row, index is 2 or 3 ? gain : 1));
        var without = _data with { Rows = [.. _data.Rows[..2], .. _data.Rows[4..]] };
        Assert.Equal(model.Transform(without.View(_ml)).Flat("C")[128..], model.Transform(spoilt.View(_ml)).Flat("C")[256..]);
    }

    [Fact]
    public void ATrialThatIsLoudOnlyWhereTrainingWasQuietMovesTheMeanALimitedWay()
    {
        // Two channels are nearly one, so their difference is tiny until a trial breaks the bridge.
        var bridged = _data.Mixed(8, (i, j) => (i == j ? (i == 0 ? 1e-2 : 1) : 0) + (i == 0 && j == 1 ? 1 : 0));
        var model = _ml.Transforms.Align("C", options: OnlineBy(CovarianceMean.Arithmetic)).Fit(bridged.View(_ml));
        float[] next = model.Transform((_data with { Rows = [_data.Rows[0], bridged.Rows[1]] }).View(_ml)).Flat("C")[64..];
        Assert.InRange((next[0] + next[9] - 2 * next[1]) / 2, 1 / 64.0, 1);
    }

    [Theory, InlineData(CovarianceMean.Arithmetic), InlineData(CovarianceMean.Geometric)]
    public void ALastingChangeOfLevelIsFollowedThereAndBack(CovarianceMean mean)
    {
        var changed = _data.With((row, index) => Amplify(row, index is >= 10 and < 35 ? 1e3f : 1));
        float[][] aligned = [.. Online(mean).Transform(changed.View(_ml)).GetColumn<float[]>("C")];
        Assert.All(aligned[14..35].Concat(aligned[39..]), covariance => Assert.InRange(covariance[0], 0.1, 10));
    }

    [Fact]
    public void WithAStateForEachPersonAPoolGivesWhatAnEngineOfTheirOwnWould()
    {
        using var folder = new TempFolder();
        var model = Online(CovarianceMean.Geometric);
        _ml.Model.Save(model, _data.View(_ml).Schema, folder.PathOf("model.zip"));
        var services = new ServiceCollection().AddLogging();
        services.AddPredictionEnginePool<Request, Aligned>().FromFile(folder.PathOf("model.zip"));
        using var provider = services.BuildServiceProvider();
        var pool = provider.GetRequiredService<PredictionEnginePool<Request, Aligned>>();
        float[] Serve(AlignmentState person) =>
            [.. _data.Rows[..10].SelectMany(row => person.Run(() => pool.Predict(new() { Trial = row.Trial })).C)];

        float[] expected = model.Transform(_data.Part(..10).View(_ml)).Flat("C");
        AlignmentState[] people = [.. Enumerable.Range(0, 20).Select(_ => new AlignmentState())];
        Assert.All(people.AsParallel().Select(Serve), served => Assert.Equal(expected, served));
        Assert.NotEqual(expected, Serve(people[0]));
        people[0].Reset();
        Assert.Equal(expected, Serve(people[0]));
    }

    [Fact]
    public void AnEngineForgetsTheRecordingUnusedForLongestButACursorForgetsNone()
    {
        var model = _ml
            .Transforms.Align("C", options: OnlineBy(CovarianceMean.Arithmetic) with { RecordingColumnName = "Recording" })
            .Fit(_data.View(_ml));
        string[] ids = ["old", .. Enumerable.Range(0, 300).SelectMany(id => (string[])[$"{id}", "busy"]), "old"];
        Request[] requests = [.. ids.Select(id => new Request { Trial = _data.Rows[0].Trial, Recording = id })];
        using var engine = _ml.Model.CreatePredictionEngine<Request, Aligned>(model);
        float[][] served = [.. requests.Select(request => engine.Predict(request).C)],
            read = [.. model.Transform(_ml.Data.LoadFromEnumerable(requests)).GetColumn<float[]>("C")];

        Assert.Equal(served[0], served[^1]);
        Assert.NotEqual(read[0], read[^1]);
        Assert.Equal(read[..^1], served[..^1]);
    }

    [Fact]
    public void BatchAlignmentReadsAgainAfterAnErrorThatPassed()
    {
        var model = _ml.Transforms.Align("C").Fit(_data.View(_ml));
        bool broken = true;
        var aligned = model.Transform(
            _ml.Data.LoadFromEnumerable(_data.Rows.Select(row => broken ? throw new IOException() : row), _data.Schema())
        );
        Assert.ThrowsAny<Exception>(() => aligned.Flat("C"));
        broken = false;
        Assert.Equal(model.Transform(_data.View(_ml)).Flat("C"), aligned.Flat("C"));
    }

    private static AlignmentOptions OnlineBy(CovarianceMean mean) => new() { Mode = AlignmentMode.Online, Mean = mean };

    private static void Amplify(Row row, float gain)
    {
        for (int t = 0; t < 100; t++)
            row.Trial[t] *= gain;
    }

    private AlignmentTransformer Online(CovarianceMean mean) =>
        _ml.Transforms.Align("C", options: OnlineBy(mean)).Fit(_data.View(_ml));

    public sealed class Request
    {
        [VectorType(8, 100)]
        public float[] Trial = [];
        public string Recording = "";
    }

    public sealed class Aligned
    {
        public float[] C = [];
    }
}
