using CsCheck;

namespace ScaCsp.MLNet.Tests;

/// <summary>Changes to the data that the maths says cannot change a score.</summary>
public class InvarianceTests
{
    private static readonly Gen<(int Trials, int Channels, int Seed)> Sizes = Gen.Select(Gen.Int[36, 48], Gen.Int[6, 9], Gen.Int);

    private readonly MLContext _ml = new(seed: 0);

    // The folds of a weight search follow the order of the trials.
    public static TheoryData<string> Unsearched => new(((IEnumerable<string>)Methods.Names).Except(["trcsp", "scsp", "strcsp"]));

    [Theory, MemberData(nameof(Methods.Names), MemberType = typeof(Methods))]
    public void ReorderingChannels(string method) => Holds(method, (data, random) =>
        {
            int[] order = [.. Enumerable.Range(0, data.Layout.Channels)];
            random.Shuffle(order);
            var reordered = data.Mixed(order.Length, (i, j) => order[i] == j ? 1 : 0);
            return Scores(method, reordered, reordered);
        });

    [Theory, MemberData(nameof(SignalTests.BasisFree), MemberType = typeof(SignalTests))]
    public void MixingChannels(string method) => Holds(method, (data, random) =>
        {
            var mixed = data.Mixed(Simulated.Mixing(data.Layout.Channels, random));
            return Scores(method, mixed, mixed);
        });

    [Theory, MemberData(nameof(Unsearched))]
    public void ReorderingTrials(string method) =>
        Holds(method, (data, random) => Scores(method, data with { Rows = [.. data.Rows.OrderBy(_ => random.Next())] }, data));

    [Theory, MemberData(nameof(Methods.Names), MemberType = typeof(Methods))]
    public void RenamingClasses(string method) => Holds(method, (data, _) =>
        {
            var renamed = data.With((row, _) => row.Label = $"{'9' - row.Label[^1]}");
            return [.. Scores(method, renamed, data).Chunk(Methods.ClassesFor(method)).SelectMany(Enumerable.Reverse)];
        });

    [Theory, MemberData(nameof(Methods.Names), MemberType = typeof(Methods))]
    public void SavingAndLoading(string method) => Holds(method, tolerance: 0, scoresAfterChange: (data, _) =>
        {
            var view = data.View(_ml);
            return _ml.Reloaded(Methods.Unfiltered(method).Fit(_ml, view), view.Schema).Transform(view).Flat("Score");
        });

    private void Holds(string method, Func<Simulated, Random, float[]> scoresAfterChange, double tolerance = 1e-3) =>
        Property.Holds(Sizes, 3, size =>
        {
            var data = Simulated.Create(size.Trials, Methods.ClassesFor(method), size.Channels, 60, effect: 0.8, size.Seed);
            Close(Scores(method, data, data), scoresAfterChange(data, new Random(size.Seed)), tolerance);
        });

    private float[] Scores(string method, Simulated training, Simulated test) =>
        Methods.Unfiltered(method).Fit(_ml, training.View(_ml)).Transform(test.View(_ml)).Flat("Score");
}
