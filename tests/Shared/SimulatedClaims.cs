using System.Globalization;

namespace ScaCsp.Testing;

/// <summary>Writes simulated folders whose result is the task, or only looks like it.</summary>
internal sealed class SimulatedClaims(string folder, int seed)
{
    private const int Rate = 250,
        Period = 5 * Rate;

    private static readonly string[] Channels = ["F7", "F8", "C3", "Cz", "C4", "T7", "T8", "Oz"];

    private readonly Random _random = new(seed);

    /// <summary>The kinds without a class effect.</summary>
    public static string[] Flawed { get; } =
    ["class-after-class", "runs-of-four", "lopsided-files", "rounded-copy", "end-marker", "noise"];

    public static string[] True { get; } = ["brain", "brain-file-per-trial", "brain-runs-of-four", "brain-lopsided-files"];

    /// <summary>Writes one kind, and says whether each class has a folder.</summary>
    public bool Write(string kind)
    {
        string cause = kind.Split('-')[0];
        switch (kind)
        {
            case "class-after-class" or "brain-file-per-trial":
                WriteFiles(cause == "brain" ? Mixed(20, 20) : Runs(20, 1), cause);
                return true;
            case "runs-of-four" or "brain-runs-of-four":
                string[] runs = Runs(4, cause == "brain" ? 12 : 4);
                Save("run", Signals(runs, cause, drift: cause == "brain" ? 0.02 : 0.15), runs);
                break;
            case "lopsided-files" or "brain-lopsided-files":
                foreach (int left in (int[])[16, 4, 15, 5])
                {
                    string[] own = Mixed(left, 20 - left);
                    Save(
                        $"run{left}",
                        [.. Signals(own, cause).Select(channel => Scaled(channel, Math.Exp(0.3 * Gaussian())))],
                        own
                    );
                }
                break;
            case "rounded-copy":
                string[] cues = Mixed(10, 10);
                double[][] signals = Signals(cues, cause);
                Save("run", signals, cues);
                Save(
                    "run_export",
                    [.. signals.Select(channel => channel[Period..].Select(value => Math.Round(value)).ToArray())],
                    cues[1..]
                );
                break;
            default:
                string[] labels = Mixed(20, 20);
                Save("run", Signals(labels, cause), labels, hasEndMarker: cause == "end");
                break;
        }
        return false;
    }

    private static string[] Runs(int length, int rounds) =>
        [.. Enumerable.Range(0, 2 * length * rounds).Select(trial => trial / length % 2 == 0 ? "left" : "right")];

    private static double[] Scaled(double[] values, double gain) => Array.ConvertAll(values, value => gain * value);

    private string[] Mixed(int left, int right)
    {
        string[] labels = [.. Enumerable.Repeat("left", left), .. Enumerable.Repeat("right", right)];
        _random.Shuffle(labels);
        return labels;
    }

    private double Gaussian() =>
        Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * Math.Cos(2 * Math.PI * _random.NextDouble());

    /// <summary>Noise of unit variance through a resonator. The nearer the pole is to 1, the narrower its band.</summary>
    private double[] Noise(int samples, double hertz, double pole)
    {
        double[] values = new double[samples];
        double feedback = 2 * pole * Math.Cos(2 * Math.PI * hertz / Rate);
        for (int t = 2; t < samples; t++)
            values[t] = Gaussian() + feedback * values[t - 1] - pole * pole * values[t - 2];
        return Scaled(values, 1 / Math.Sqrt(values.Average(value => value * value)));
    }

    /// <summary>Noise of unit variance whose power falls with frequency, as EEG's does.</summary>
    private double[] Background(int samples)
    {
        double level = 0;
        return [.. Enumerable.Range(0, samples).Select(_ => level = 0.9 * level + Math.Sqrt(1 - 0.9 * 0.9) * Gaussian())];
    }

    private double[][] Signals(string[] labels, string cause, double drift = 0)
    {
        int samples = labels.Length * Period;
        double[][] sources = [.. Channels.Select(_ => Background(samples))],
            signals =

            [
                .. sources.Select(own =>
                    own.Select((value, t) => 7 * value + sources.Sum(other => other[t])).ToArray()
                ),
            ];
        double Effort(string label, int t) => labels[t / Period] == label && t % Period is >= Rate and < 4 * Rate ? 1 : 0;
        void Add(int channel, double[] values, Func<int, double> size) =>
            signals[channel] = [.. signals[channel].Select((value, t) => value + size(t) * values[t])];
        double[] glances =
        [
            .. Enumerable
                .Range(0, 2 * samples / Rate)
                .SelectMany(_ => Enumerable.Repeat(0.3 + 0.7 * _random.NextDouble(), Rate / 2)),
        ];
        foreach (var (side, label) in ((string[])["right", "left"]).Index())
        {
            Add(2 + 2 * side, Noise(samples, 10.5, 0.97), t => 6 * (1 - (cause == "brain" ? 0.4 * Effort(label, t) : 0)));
            if (cause == "jaw")
                Add(5 + side, Noise(samples, 50, 0.4), t => 16 * Effort(label, t));
            if (cause == "gaze")
                Add(side, glances, t => (240 * side - 120) * (Effort("right", t) + 0.2 * Effort("left", t)));
        }
        if (cause == "end")
            Add(7, Noise(samples, 10, 0.97), t => t % Period >= 4 * Rate ? 25 : 0);
        return [.. signals.Select(channel => Drifting(channel, drift / Math.Sqrt(Period)))];
    }

    private double[] Drifting(double[] values, double step)
    {
        double logGain = 0;
        return step == 0 ? values : Array.ConvertAll(values, value => value * Math.Exp(logGain += step * Gaussian()));
    }

    private void Save(string name, double[][] signals, string[] labels, bool hasEndMarker = false) =>
        new EdfFile(Rate, [.. Channels.Zip(signals, (channel, values) => new EdfChannel(channel, values))])
        {
            Events =
            [
                .. labels.Select((label, trial) => (1.0 + 5 * trial, label)),
                .. labels.Skip(1).Where(_ => hasEndMarker).Select((_, trial) => (3.5 + 5 * trial, "End_Of_Trial")),
            ],
        }.Save(Path.Combine(folder, $"{name}.edf"));

    /// <summary>Only the time stamps show the order of these files.</summary>
    private void WriteFiles(string[] labels, string cause)
    {
        double[][] signals = Signals(labels, cause, drift: 0.06);
        string Row(int t) =>
            string.Join(
                ',',
                signals
                    .Select(channel => channel[t])
                    .Prepend(1.7e9 + (double)t / Rate)
                    .Select(value => value.ToString("0.000", CultureInfo.InvariantCulture))
            );
        foreach (var (trial, label) in labels.Index())
        {
            string path = Path.Combine(
                Directory.CreateDirectory(Path.Combine(folder, label)).FullName,
                $"{labels[..trial].Count(other => other == label)}.csv"
            );
            File.WriteAllLines(
                path,
                Enumerable.Range(trial * Period + Rate, 3 * Rate).Select(Row).Prepend($"timestamp,{string.Join(',', Channels)}")
            );
        }
    }
}
