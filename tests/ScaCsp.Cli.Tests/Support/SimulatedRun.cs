using static System.FormattableString;

namespace ScaCsp.Cli.Tests;

/// <summary>A simulated recording: after each cue, one channel for each class carries a 12 Hz rhythm. T0 marks rest.</summary>
internal sealed record SimulatedRun(int Seed)
{
    public const int Rate = 100,
        TrialSeconds = 4;

    public string[] Cues { get; init; } = ["T1", "T2"];

    public int Trials { get; init; } = 24;

    public string[] Channels { get; init; } = ["C3", "C4", "Cz", "Fz", "Pz", "F3", "F4", "P3"];

    /// <summary>Changes a sample, given its channel and trial.</summary>
    public Func<int, int, double, double> Distort { get; init; } = (_, _, value) => value;

    public string[] TrialCues => [.. Enumerable.Range(0, Trials).Select(trial => Cues[trial % Cues.Length])];

    public string SaveEdf(string path, Func<string, string> rename = null) =>
        new EdfFile(Rate, [.. Channels.Zip(Signals(), (name, values) => new EdfChannel(name, values))])
        {
            Events =
            [
                .. TrialCues.SelectMany(
                    (cue, trial) =>
                        new[] { (trial * TrialSeconds + 0.0, rename?.Invoke(cue) ?? cue), (trial * TrialSeconds + 0.25, "T0") }
                ),
            ],
        }.Save(path);

    /// <summary>A table with a label on every sample.</summary>
    public string SaveCsv(string path, string labelColumn)
    {
        double[][] signals = Signals();
        string[] cues = TrialCues;
        File.WriteAllLines(
            path,
            signals[0]
                .Select(
                    (_, n) =>
                        string.Concat(signals.Select(values => Invariant($"{values[n]:0.00},"))) + cues[n / Rate / TrialSeconds]
                )
                .Prepend($"{string.Join(',', Channels)},{labelColumn}")
        );
        return path;
    }

    public string SaveNpz(string path, bool labelled = true)
    {
        double[][] signals = Signals();
        float[][] trials =
        [
            .. Enumerable
                .Range(0, Trials)
                .Select(trial =>
                    signals
                        .SelectMany(values => values.Skip(trial * TrialSeconds * Rate).Take(2 * Rate))
                        .Select(value => (float)value)
                        .ToArray()
                ),
        ];
        return NpzFile.Save(path, trials, Channels.Length, labelled ? TrialCues : null);
    }

    public double[][] Signals()
    {
        var random = new Random(Seed);
        return
        [
            .. Channels.Select(
                (_, channel) =>
                    Enumerable
                        .Range(0, Trials * TrialSeconds * Rate)
                        .Select(sample =>
                        {
                            int trial = sample / (TrialSeconds * Rate);
                            double rhythm = trial % Cues.Length == channel ? 15 * double.SinPi(2.0 * 12 * sample / Rate) : 0;
                            return Distort(channel, trial, rhythm + 30 * (random.NextDouble() - 0.5));
                        })
                        .ToArray()
            ),
        ];
    }
}
