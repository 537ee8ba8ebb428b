using static System.FormattableString;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Simulated signals and tables, for the tests of what devices write.</summary>
public abstract class DeviceTests : FileTests
{
    protected const double UnixTime = 1_700_000_000;

    private readonly Random _random = new(7);

    protected static IEnumerable<string> Eeg(Recording recording) =>
        recording.Channels.Where(channel => channel.Kind == ChannelKind.Eeg).Select(channel => channel.Name);

    protected static string Counts(Recording recording) =>
        string.Join(' ', recording.Events.CountBy(item => item.Label).Select(pair => $"{pair.Key}:{pair.Value}"));

    protected static double[] Series(int samples, Func<int, double> value) => [.. Enumerable.Range(0, samples).Select(value)];

    /// <summary>The codes 1 and 2 in turn, one in the middle of every period.</summary>
    protected static double Pulse(int sample, int period = 200, int length = 1) =>
        sample % period - period / 2 is var since && since >= 0 && since < length ? 1 + sample / period % 2 : 0;

    protected static string Repeat(string cell, int count, string separator = ",") =>
        string.Join(separator, Enumerable.Repeat(cell, count));

    protected double Noise(double size = 20) => Math.Round(size * (_random.NextDouble() + _random.NextDouble() - 1), 4);

    protected string Cells(int channels, string separator = ",", double size = 20) =>
        string.Join(separator, Enumerable.Range(0, channels).Select(_ => Invariant($"{Noise(size)}")));

    private protected EdfChannel Electrode(string name, int samples = 1200) => new(name, Series(samples, _ => Noise()));

    protected string Table(string header, int rows, Func<int, FormattableString> row, string name = "table.csv") =>
        Write(name, $"{header}\n{string.Join('\n', Enumerable.Range(0, rows).Select(n => Invariant(row(n))))}\n");
}
