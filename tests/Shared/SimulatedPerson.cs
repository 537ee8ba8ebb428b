using Microsoft.ML;
using ScaCsp.MLNet.IO;

namespace ScaCsp.Testing;

/// <summary>Cued runs of the library's simulator: efforts of 4 s in a random order, one every 10 s.</summary>
internal static class SimulatedPerson
{
    public const int Rate = 125;

    private static readonly Lazy<ControlTraining> Trained = new(() =>
        Experiment.Of(new MLContext(0), TrialSet.Cut([Run(1), Run(2)])).TrainControl()
    );

    public static ControlTraining Control => Trained.Value;

    public static RecordingEvent[] Cues(int seed, int each, params string[] commands)
    {
        string[] labels =
        [
            .. (commands.Length > 0 ? commands : ["left", "right"]).SelectMany(name => Enumerable.Repeat(name, each)),
        ];
        new Random(seed).Shuffle(labels);
        return [.. labels.Select((label, index) => new RecordingEvent(10 + 10 * index, 4, label))];
    }

    public static Recording Run(int seed, int each = 10, double skill = 0.6) => Run(seed, Cues(seed, each), skill);

    public static Recording Run(int seed, RecordingEvent[] cues, double skill = 0.6)
    {
        using var source = new SimulatedSource(
            new()
            {
                Seed = seed,
                Cues = cues,
                Skill = skill,
                SampleRate = Rate,
            }
        );
        return source.Record(cues[^1].Onset + cues[^1].Duration + 8);
    }

    /// <summary>Changes each sample, given its channel's name, its time and its value.</summary>
    public static Recording Changed(this Recording run, Func<string, double, float, double> change) =>
        Recording.FromSamples(
            [
                .. run.Channels.Select(own =>
                    own.Values.ToArray().Select((value, t) => (float)change(own.Name, t / run.SampleRate, value)).ToArray()
                ),
            ],
            run.SampleRate,
            [.. run.Channels.Select(own => own.Name)],
            run.Events
        );

    /// <summary>Writes BrainVision files, whose header's path is returned.</summary>
    public static string Save(this Recording run, string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        using var recorder = new Recorder(path, [.. run.Channels.Select(own => own.Name)], run.SampleRate);
        recorder.Write([.. Enumerable.Range(0, run.Samples).SelectMany(t => run.Channels.Select(own => own.Values.Span[t]))]);
        foreach (RecordingEvent cue in run.Events)
            recorder.Mark(cue);
        return path;
    }
}
