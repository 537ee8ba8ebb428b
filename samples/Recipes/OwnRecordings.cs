using System.Globalization;
using Microsoft.ML;
using ScaCsp.MLNet.IO;

namespace Samples;

/// <summary>The code of docs/files.md.</summary>
internal static class OwnRecordings
{
    private const int Samples = 2 * MotorImagery.SampleRate;

    public static void Run(MLContext ml, string parent)
    {
        List<Row> rows = MotorImagery.Simulate(trials: 40, seed: 3);
        string folder = Path.Combine(parent, "trials");
        foreach (var (index, row) in rows.Index())
            WriteTable(Path.Combine(Directory.CreateDirectory(Path.Combine(folder, row.Label)).FullName, $"{index}.csv"), row);

        TrialSet trials = TrialSet.Load([folder], new() { ClassFrom = ClassSource.Folder, SampleRate = 128 });
        foreach (ChannelProblem problem in ChannelQuality.Check(trials))
            Console.WriteLine($"{problem.Channel}: {problem.Description}");

        Console.WriteLine($"{trials.Trials.Count} trials from a folder");
        string[] channelNames = MotorImagery.Channels;
        float[][] samples = [.. channelNames.Select((_, channel) => rows.SelectMany(row => Channel(row, channel)).ToArray())];
        RecordingEvent[] cues = [.. rows.Select((row, index) => new RecordingEvent(Onset: 2 * index, Duration: 0, row.Label))];

        Recording recording = Recording.FromSamples(samples, sampleRate: 128, channelNames, cues);
        TrialSet calibration = TrialSet.Cut([recording], new() { WindowStart = 0, WindowEnd = 2 });
        SavedModel model = Experiment.Of(ml, calibration).Train();

        Console.WriteLine($"Calibrated from memory for {string.Join(", ", model.Classes)}");
    }

    private static IEnumerable<float> Channel(Row row, int channel) => row.Trial.Skip(channel * Samples).Take(Samples);

    private static void WriteTable(string path, Row row)
    {
        string Cell(int channel, int time) => row.Trial[channel * Samples + time].ToString(CultureInfo.InvariantCulture);
        string Line(int time) => string.Join(',', MotorImagery.Channels.Select((_, channel) => Cell(channel, time)));
        File.WriteAllLines(path, Enumerable.Range(0, Samples).Select(Line).Prepend(string.Join(',', MotorImagery.Channels)));
    }
}
