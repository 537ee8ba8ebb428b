using System.Security.Cryptography;
using ScaCsp.MLNet.Persistence;

namespace ScaCsp.MLNet.Tests;

/// <summary>Seeded mutations of saved models. SCACSP_FUZZ_ITERATIONS lengthens the run.</summary>
public class ModelFuzzTests
{
    private const long MostBytes = 64 << 20;

    private static readonly int Iterations = int.TryParse(
        Environment.GetEnvironmentVariable("SCACSP_FUZZ_ITERATIONS"),
        out int count
    )
        ? count
        : 300;

    private readonly MLContext _ml = new(seed: 0);

    [Theory, MemberData(nameof(Component.Names), MemberType = typeof(Component))]
    public void APayloadWithAValidChecksumLoadsAndScoresOrIsRefused(string name)
    {
        var (component, random) = (Component.Named(_ml, name), new Random(1));
        var data = Component.Data.View(_ml);
        var step =
            component.Before.Append(component.Estimator).Fit(data) is var model
            && component.Estimator.GetType().Name.StartsWith("Linear", StringComparison.Ordinal)
                ? model.FindStep<TrialTransformer>()!
                : model.LastTransformer.FindStep<TrialTransformer>()!;
        var input = component.Before.Fit(data).Transform(Component.Data.Part(..4).View(_ml));
        using var saved = new MemoryStream();
        step.Write(new BinaryWriter(saved));
        byte[] payload = saved.ToArray()[8..^32];

        int refused = 0;
        for (int i = 0; i < Iterations; i++)
        {
            byte[] mutated = Mutate(payload, random);
            byte[] entry =
            [
                .. BitConverter.GetBytes(ModelFormat.Version),
                .. BitConverter.GetBytes(mutated.Length),
                .. mutated,
                .. SHA256.HashData(mutated),
            ];
            TrialTransformer? loaded = null;
            refused += IsRefused(i, () => loaded = StepLoader.Read(new BinaryReader(new MemoryStream(entry)))) ? 1 : 0;
            // What loads may no longer fit the data, or may hold absurd numbers; both have errors of their own.
            var failure = loaded is null ? null : Record.Exception(() => loaded.Transform(input).Flat(loaded.OutputColumnName));
            Assert.True(failure is null or ArgumentException or InvalidOperationException, $"Mutation {i}: {failure}");
        }
        Assert.InRange(refused, 1, Iterations - 1);
    }

    [Fact]
    public void AMutatedFileLoadsUnchangedOrIsRefused()
    {
        using var folder = new TempFolder();
        var view = Component.Data.View(_ml);
        var model = Component.Named(_ml, "band-pass").Pipeline.Fit(view);
        string path = folder.PathOf("model.zip");
        ModelFile.Save(_ml, model, view.Schema, path);
        (byte[] zip, var random, float[] expected) = (
            File.ReadAllBytes(path),
            new Random(2),
            model.Transform(view).Flat("Score")
        );

        for (int i = 0; i < Iterations; i++)
        {
            File.WriteAllBytes(path, Mutate(zip, random));
            ITransformer? loaded = null;
            if (!IsRefused(i, () => loaded = ModelFile.Load(_ml, path)))
                Assert.Equal(expected, loaded!.Transform(view).Flat("Score"));
        }
    }

    private static bool IsRefused(int mutation, Action load)
    {
        Exception? failure = null;
        Assert.InRange(AllocatedBy(() => failure = Record.Exception(load)), 0, MostBytes);
        Assert.True(failure is null or InvalidDataException, $"Mutation {mutation}: {failure}");
        return failure is not null;
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        byte[] bytes = [.. original];
        // Half of the changes go to the start, where the counts and sizes are.
        int at = random.Next(random.Next(2) == 0 ? Math.Min(200, bytes.Length - 4) : bytes.Length - 4);
        switch (random.Next(5))
        {
            case 0:
                return bytes[..at];
            case 1:
                return [.. bytes[..at], .. bytes[(at + random.Next(1, 4))..]];
            case 2:
                BitConverter.TryWriteBytes(
                    bytes.AsSpan(at),
                    random.GetItems<int>([0, -1, 1, 2048, 1 << 24, int.MaxValue, int.MinValue], 1)[0]
                );
                return bytes;
            default:
                bytes[at] ^= (byte)random.Next(1, 256);
                return bytes;
        }
    }
}
