using System.Text.Json;
using Microsoft.ML;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Saved models must decode a simulated run as they did. Never rewrite a file under Fixtures/Golden.</summary>
public sealed class GoldenLiveModelTests : FileTests
{
    private readonly MLContext _ml = new(0);

    [Theory, InlineData("control"), InlineData("adaptive"), InlineData("summarised"), InlineData("learnt")]
    public async Task AGoldenModelDecidesAsItDid(string name)
    {
        string stem = Path.Combine("Golden", "v1", name);
        if (!File.Exists(Fixture($"{stem}.zip")))
        {
            string fresh = Path.Combine(AppContext.BaseDirectory, $"New{stem}");
            Directory.CreateDirectory(Path.GetDirectoryName(fresh));
            SavedModel model = await Train(name);
            model.Save($"{fresh}.zip");
            await File.WriteAllTextAsync(
                $"{fresh}.json",
                JsonSerializer.Serialize(Probabilities(new StreamingDecoder(model.Pipeline)))
            );
            Assert.Fail($"There is no golden model for {name}. Copy {fresh}.* to Fixtures/Golden/v1, and commit them.");
        }
        float[] expected = JsonSerializer.Deserialize<float[]>(await File.ReadAllTextAsync(Fixture($"{stem}.json")));

        foreach (
            ITransformer model in (ITransformer[])
                [_ml.Model.Load(Fixture($"{stem}.zip"), out _), ModelFile.Load(_ml, Fixture($"{stem}.zip"))]
        )
        {
            List<float> actual = Probabilities(new StreamingDecoder(model));
            Assert.InRange(expected.Length, 20, actual.Count);
            Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, 1e-3));
        }
    }

    private static List<float> Probabilities(StreamingDecoder decoder)
    {
        Recording run = Recording.Read(Fixture(Path.Combine("Golden", "run.vhdr")));
        float[] samples =
        [
            .. Enumerable.Range(0, run.Samples).SelectMany(t => run.Channels.Select(channel => channel.Values.Span[t])),
        ];
        var probabilities = new List<float>();
        decoder.Push(samples, decision => probabilities.AddRange(decision.HasAnswer ? decision.Probabilities : []));
        return probabilities;
    }

    private async Task<SavedModel> Train(string name)
    {
        if (name == "control")
            return SimulatedPerson.Control.Model;
        Experiment experiment = Experiment.Of(_ml, TrialSet.Cut([SimulatedPerson.Run(1, skill: 0.3)]));
        SavedModel model = experiment.Train(new() { Methods = [name == "adaptive" ? name : "scacsp"], Causal = true });
        if (name != "learnt")
            return model;
        var decoder = new StreamingDecoder(model.Pipeline);
        Probabilities(decoder);
        Assert.True(await decoder.LearnAsync("left"));
        return model.WithLearningOf(decoder);
    }
}
