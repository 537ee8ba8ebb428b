using System.IO.Compression;
using System.Text.Json;

namespace ScaCsp.MLNet.Tests;

public sealed class ModelFileTests : IDisposable
{
    private readonly MLContext _ml = new(seed: 0);
    private readonly TempFolder _folder = new();

    private string ModelPath => _folder.PathOf("model.zip");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheStockLoaderLoadsEveryComponentInANewProcess()
    {
        var view = Component.Data.View(_ml);
        var models = Component
            .AllNames.Select(name => (Path: _folder.PathOf($"{name}.zip"), Model: Component.Named(_ml, name).Pipeline.Fit(view)))
            .ToList();
        models.ForEach(entry => _ml.Model.Save(entry.Model, view.Schema, entry.Path));

        string[] lines = RunHost("score", view, processors: 2, [.. models.Select(entry => entry.Path)]);
        Assert.Equal(
            models.Select(entry => entry.Model.Transform(view).Flat("Score")),
            lines.Select(line => JsonSerializer.Deserialize<float[]>(line))
        );
    }

    [Fact]
    public void ASealedModelIsAnOrdinaryOneAndShowsItsFiltersAfterLoading()
    {
        var model = Save();
        ScaCspTransformer before = model.FindStep<ScaCspTransformer>()!,
            after = _ml.Model.Load(ModelPath, out _).FindStep<ScaCspTransformer>()!;
        Assert.Equal(before.Filters, after.Filters);
        Assert.Equal(before.Patterns, after.Patterns);
        Assert.Equal(before.Eigenvalues, after.Eigenvalues);
        Assert.Equal(before.InputLayout, after.InputLayout);
        Assert.Equal((8, before.Tikhonov, 0.01), (after.Rank, after.Tikhonov, after.Stationary));
        Assert.Equal(["class0", "class1", "class2"], after.Classes);
    }

    [Fact]
    public void AFailedSaveLeavesTheOldModelAndNoOtherFile()
    {
        Save();
        byte[] old = File.ReadAllBytes(ModelPath);
        var view = Component.Data.View(_ml);
        var unsavable = _ml
            .Transforms.CustomMapping<Row, MLNetApiTests.Tagged>((_, _) => { }, contractName: null, Component.Data.Schema())
            .Fit(view);
        Assert.ThrowsAny<InvalidOperationException>(() => ModelFile.Save(_ml, unsavable, view.Schema, ModelPath));
        Assert.Equal(old, File.ReadAllBytes(Assert.Single(Directory.GetFiles(_folder.Root))));
        Fails<IOException>(
            () => ModelFile.Save(_ml, unsavable, view.Schema, _folder.PathOf("absent/model.zip")),
            "folder does not exist"
        );
    }

    [Fact]
    public void ACutOffFileIsRefused()
    {
        Save();
        File.WriteAllBytes(ModelPath, File.ReadAllBytes(ModelPath)[..^200]);
        Fails<InvalidDataException>(() => ModelFile.Load(_ml, ModelPath), ModelPath, "cannot be loaded");
    }

    [Fact]
    public void AnyRepackedEntryIsRefusedInASealedModel()
    {
        Save();
        Repack("Model/Model.key", bytes => bytes[bytes.Length / 2] ^= 1);
        Fails<InvalidDataException>(() => ModelFile.Load(_ml, ModelPath), "altered");
    }

    [Theory, InlineData(0, "format 2"), InlineData(7, "cut off"), InlineData(100, "checksum")]
    public void OurOwnEntryIsCheckedWithoutTheSeal(int offset, string phrase)
    {
        var view = Component.Data.View(_ml);
        _ml.Model.Save(_ml.Transforms.ScaCsp("Features").Fit(view), view.Schema, ModelPath);
        const int MLNetHeader = 256;
        Repack("Model.key", bytes => bytes[MLNetHeader + offset]++);

        Fails<InvalidDataException>(() => ModelFile.Load(_ml, ModelPath), phrase);
        Assert.Contains(
            phrase,
            Assert.ThrowsAny<Exception>(() => _ml.Model.Load(ModelPath, out _)).GetBaseException().Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void AnArchiveThatClaimsToInflatePastTheLimitIsRefused()
    {
        Save();
        byte[] zip = File.ReadAllBytes(ModelPath);
        zip[zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 27] = 0x7F;
        File.WriteAllBytes(ModelPath, zip);
        Fails<InvalidDataException>(() => ModelFile.Load(_ml, ModelPath), "limit of 1024 MB");
    }

    [Fact]
    public void AReducedModelDoesNotGrowWithTheTrials()
    {
        long Size(int trials)
        {
            using var writer = new BinaryWriter(new MemoryStream());
            _ml.Transforms.ScaCsp("Features", options: new() { Reduction = NullSpaceReduction.Cnsr })
                .Fit(Simulated.Create(trials).View(_ml))
                .Write(writer);
            return writer.BaseStream.Length;
        }
        Assert.Equal(Size(12), Size(33));
    }

    private ITransformer Save()
    {
        var view = Component.Data.View(_ml);
        var model = Component.Named(_ml, "scacsp-regularised").Pipeline.Fit(view);
        ModelFile.Save(_ml, model, view.Schema, ModelPath);
        return model;
    }

    private void Repack(string entryEnd, Action<byte[]> change)
    {
        using var archive = ZipFile.Open(ModelPath, ZipArchiveMode.Update);
        using var content = archive
            .Entries.First(entry => entry.FullName.Replace('\\', '/').EndsWith(entryEnd, StringComparison.Ordinal))
            .Open();
        byte[] bytes = new byte[content.Length];
        content.ReadExactly(bytes);
        change(bytes);
        content.Position = 0;
        content.Write(bytes);
    }
}
