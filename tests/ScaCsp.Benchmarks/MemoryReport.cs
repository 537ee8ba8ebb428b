using ScaCsp.Testing;

namespace ScaCsp.Benchmarks;

/// <summary>The installed tool's peak of memory on an hour of simulated noise: 64 channels at 512 Hz, with 420 cues.</summary>
internal static class MemoryReport
{
    private const int Channels = 64,
        Rate = 512,
        Seconds = 3600,
        Trials = 420;

    public static void Print(Installation installed)
    {
        using var folder = new TempFolder();
        string path = WriteHour(folder.PathOf("hour.edf"));
        string[] output = ["--output", folder.PathOf("model.zip")];
        Table.Header("Command", "Seconds", "Peak, MB");
        foreach (
            string command in (string[])
                [
                    "evaluate",
                    "evaluate --method tangent",
                    "evaluate --method auto",
                    "evaluate --method adaptive",
                    "train --continuous",
                ]
        )
        {
            long peak = 0;
            double time = Timing.Once(() =>
                peak = Programs.PeakBytes(
                    installed.Tool,
                    [.. command.Split(' '), path, .. command.StartsWith("train", StringComparison.Ordinal) ? output : []]
                )
            );
            Table.Row($"`scacsp {command}`", Table.Number(time / 1e3, digits: 2), Table.Number(peak / 1e6));
        }
    }

    // The channels are stretches of one noise, a second apart, to spare the writer's memory.
    private static string WriteHour(string path)
    {
        var random = new Random(0);
        double[] noise = [.. Enumerable.Range(0, (Seconds + Channels) * Rate).Select(_ => 60 * (random.NextDouble() - 0.5))];
        EdfChannel Channel(int index) => new($"E{index + 1}", new ArraySegment<double>(noise, index * Rate, Seconds * Rate));
        return new EdfFile(Rate, [.. Enumerable.Range(0, Channels).Select(Channel)])
        {
            Events = [.. Enumerable.Range(0, Trials).Select(cue => (8.5 * cue + 5, random.Next(2) == 0 ? "left" : "right"))],
        }.Save(path);
    }
}
