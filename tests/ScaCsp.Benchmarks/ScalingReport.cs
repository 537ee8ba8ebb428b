using System.Diagnostics;
using ScaCsp.MLNet.IO;
using ScaCsp.Testing;

namespace ScaCsp.Benchmarks;

/// <summary>How time and memory grow with the input.</summary>
internal static class ScalingReport
{
    private const int Channels = 32,
        Rate = 250;

    public static void Print()
    {
        // First, while the process's peak is still this fit's.
        var wide = new Workload((300, 256, 4));
        var clock = Stopwatch.StartNew();
        wide.HeavyPipeline().Fit(wide.Data);
        Console.WriteLine(
            $"CNSR + Sw range on 300 × 256 × 500: {clock.Elapsed.TotalSeconds:F1} s, and a peak of "
                + $"{Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB for the whole process."
        );

        using var folder = new TempFolder();
        Table.Header("Work", "ms", "ms at 10 ×", "Ratio", "MB allocated", "MB at 10 ×", "Ratio");
        Compare("scaCSP fit, 288 trials of 22 × 500", times =>
        {
            var work = new Workload((288 * times, 22, 4));
            return () => work.ML.Transforms.ScaCsp("Features").Fit(work.Data);
        });
        Compare("The same with key mapping and LDA", times =>
        {
            var work = new Workload((288 * times, 22, 4));
            return () => work.Pipeline().Fit(work.Data);
        });
        Compare("EDF to trials, 32 channels, 5 min at 250 Hz", times =>
            Loading(Edf(300 * times).Save(folder.PathOf("long.edf")))
        );
        Compare("The same as BDF", times => Loading((Edf(300 * times) with { IsBdf = true }).Save(folder.PathOf("long.bdf"))));
        Compare("The same as CSV", times => Loading(Csv(folder.PathOf("long.csv"), 300 * times)));
    }

    private static void Compare(string name, Func<int, Action> prepare)
    {
        var (usual, tenfold) = (Measure(prepare(1)), Measure(prepare(10)));
        Table.Row(
            name,
            Table.Number(usual.Time),
            Table.Number(tenfold.Time),
            $"{tenfold.Time / usual.Time:F1}",
            Table.Number(usual.Memory),
            Table.Number(tenfold.Memory),
            $"{tenfold.Memory / usual.Memory:F1}"
        );

        static (double Time, double Memory) Measure(Action action) =>
            (Timing.Sample(action, seconds: 1, ReleaseMemory).Percentile(50), Timing.AllocatedBytes(action) / 1e6);
    }

    // Otherwise only the small input would run in pages that the process has already touched.
    private static void ReleaseMemory() => GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    private static Action Loading(string path) =>
        () =>
            TrialSet.Load(
                [path],
                new TrialOptions { SampleRate = path.EndsWith(".csv", StringComparison.Ordinal) ? Rate : null }
            );

    private static double Value(int sample, int channel) => (sample * 31 + channel * 17) % 997 / 10.0;

    private static EdfFile Edf(int seconds) =>
        new(
            Rate,
            [
                .. Enumerable
                    .Range(0, Channels)
                    .Select(channel => new EdfChannel(
                        $"E{channel}",
                        [.. Enumerable.Range(0, seconds * Rate).Select(sample => Value(sample, channel))]
                    )),
            ]
        )
        {
            Events = [.. Enumerable.Range(0, seconds / 10).Select(index => (10.0 * index + 3, $"{index % 2 + 1}"))],
        };

    private static string Csv(string path, int seconds)
    {
        static int Marker(int t) => t % (10 * Rate) == 3 * Rate ? t / (10 * Rate) % 2 + 1 : 0;
        IEnumerable<int> channels = Enumerable.Range(0, Channels);
        File.WriteAllLines(
            path,
            Enumerable
                .Range(0, seconds * Rate)
                .Select(t =>
                    $"{string.Join(',', channels.Select(channel => Value(t, channel)))},{Marker(t)}"
                )
                .Prepend($"{string.Join(',', channels.Select(channel => $"E{channel}"))},marker")
        );
        return path;
    }
}
