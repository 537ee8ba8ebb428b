using static System.FormattableString;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Simulated tables and recordings at 100 Hz, no two of which are alike.</summary>
public abstract class LayoutTests : FileTests
{
    private readonly Random _random = new(1);

    protected string Root => PathOf("");

    protected double[] Noise(int samples) =>
        [.. Enumerable.Range(0, samples).Select(_ => Math.Round(40 * _random.NextDouble() - 20, 1))];

    protected string Table(string name, double seconds)
    {
        int rows = (int)Math.Round(100 * seconds);
        return Write(
            name,
            "C3,C4\n" + string.Concat(Noise(rows).Zip(Noise(rows), (left, right) => Invariant($"{left},{right}\n")))
        );
    }

    protected string Edf(string name, int seconds, params (double, string)[] events) =>
        Write(
            name,
            new EdfFile(100, [new("C3", Noise(100 * seconds)), new("C4", Noise(100 * seconds))]) { Events = events }.ToBytes()
        );

    protected static int[] Groups(TrialSet set)
    {
        List<string> groups = [.. set.Trials.Select(trial => trial.Group).Distinct()];
        return [.. set.Trials.Select(trial => groups.IndexOf(trial.Group))];
    }
}
