using System.Text.Json;
using ScaCsp.MLNet.Persistence;

namespace ScaCsp.MLNet.Tests;

/// <summary>
/// Models saved by earlier releases must load and score as they did. Never rewrite a file under Fixtures/Golden.
/// </summary>
public class GoldenModelTests
{
    private readonly MLContext _ml = new(seed: 0);

    public static TheoryData<string> Saved =>
        new(
            Directory
                .GetFiles(FixturePath("Golden"), "*.zip", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(FixturePath("Golden"), path))
                .Order(StringComparer.Ordinal)
        );

    [Theory, MemberData(nameof(Saved))]
    public void AGoldenModelScoresAsItDid(string file)
    {
        string path = FixturePath("Golden", file);
        var expected = Json(Path.ChangeExtension(path, ".json"));
        foreach (var model in new[] { _ml.Model.Load(path, out _), ModelFile.Load(_ml, path) })
        {
            Close(expected.GetProperty("scores").Floats(), model.Transform(Trials()).Flat("Score"), 1e-3);
            var filters = model.FindStep<SpatialFilterTransformer>()!;
            Assert.Equal(expected.GetProperty("names").Deserialize<string[]>(), filters.FilterNames);
            Assert.Equal(expected.GetProperty("classes").Deserialize<string[]>(), filters.Classes);
            Assert.Equal(expected.GetProperty("firstPattern").Deserialize<double[]>(), filters.Patterns[0]);
            Assert.Equal(["C3", "C4", "Cz", "Pz", "F3", "F4", "P3", "P4"], filters.InputLayout.ChannelNames);
        }
    }

    [Theory, MemberData(nameof(Component.Names), MemberType = typeof(Component))]
    public void EveryComponentHasAGoldenModelInTheCurrentFormat(string name)
    {
        string version = $"v{ModelFormat.Version}";
        if (File.Exists(FixturePath("Golden", version, $"{name}.zip")))
            return;

        string folder = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "NewGolden", version)).FullName;
        var view = Component.Data.View(_ml);
        var model = Component.Named(_ml, name).Pipeline.Fit(view);
        var filters = model.FindStep<SpatialFilterTransformer>()!;
        _ml.Model.Save(model, view.Schema, Path.Combine(folder, $"{name}.zip"));
        File.WriteAllText(
            Path.Combine(folder, $"{name}.json"),
            JsonSerializer.Serialize(
                new
                {
                    scores = model.Transform(Trials()).Flat("Score"),
                    names = filters.FilterNames,
                    classes = filters.Classes,
                    firstPattern = filters.Patterns[0],
                }
            )
        );
        Assert.Fail(
            $"There is no golden model for {name}. Copy the one in {folder} to Fixtures/Golden/{version}, and commit it."
        );
    }

    private IDataView Trials() =>
        new Simulated(
            new TrialLayout
            {
                Channels = 8,
                Samples = 64,
                SampleRate = 100,
            },
            [.. Json(FixturePath("Golden", "trials.json")).EnumerateArray().Select(trial => new Row { Trial = trial.Floats() })]
        ).View(_ml);
}
