using System.Text;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>A folder for each test's simulated files, and the assertions that most of them need.</summary>
public abstract class FileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", name);

    /// <summary>Sample n is the offset plus n, so that a value shows where it was cut from.</summary>
    protected static double[] Ramp(int samples, double offset = 0) => [.. Enumerable.Range(0, samples).Select(n => offset + n)];

    protected static Dictionary<string, string> Map(string pairs) =>
        pairs.Split(',').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

    protected static IEnumerable<string> Names(Recording recording) => recording.Channels.Select(channel => channel.Name);

    protected static IEnumerable<(double, string)> Events(Recording recording) =>
        recording.Events.Select(item => (Math.Round(item.Onset, 6), item.Label));

    protected static IEnumerable<string> Labels(TrialSet set) => set.Trials.Select(trial => trial.Label);

    protected static void AssertValues(IEnumerable<double> expected, ReadOnlyMemory<float> actual) =>
        Assert.Equal(expected.Select(value => (float)value), actual.ToArray(), (left, right) =>
            left.Equals(right) || Math.Abs(left - right) <= 1e-6 * Math.Max(1, Math.Abs(left))
        );

    protected static void AssertWarns(IEnumerable<string> warnings, params string[] parts) =>
        Assert.Contains(warnings, warning => parts.All(part => warning.Contains(part, StringComparison.Ordinal)));

    protected static void AssertFails<T>(Func<object> action, params string[] parts)
        where T : Exception
    {
        string message = Assert.Throws<T>(action).Message;
        Assert.All(parts, part => Assert.Contains(part, message, StringComparison.Ordinal));
    }

    /// <summary>Our error, naming the file, with no more allocated than a small file needs.</summary>
    protected static void AssertRefused(string path, params string[] parts)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        AssertFails<RecordingFormatException>(() => TrialSet.Load([path]), [Path.GetFileNameWithoutExtension(path), .. parts]);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }

    protected string PathOf(string name) => _folder.PathOf(name);

    protected string Write(string name, byte[] bytes)
    {
        string path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllBytes(path, bytes);
        return path;
    }

    protected string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));
}
