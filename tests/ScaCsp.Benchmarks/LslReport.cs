using System.Diagnostics;
using ScaCsp.MLNet.IO;

namespace ScaCsp.Benchmarks;

/// <summary>The time from sending a step's last sample over Lab Streaming Layer to receiving its decision there.</summary>
internal static class LslReport
{
    private const int Steps = 300;

    public static void Print()
    {
        if (Environment.GetEnvironmentVariable("LSLAPICFG") is null)
            throw new InvalidOperationException("Run this under .ci/with-lsl, which keeps liblsl on this machine.");
        Recording run = SimulatedRun();
        ITransformer model = Experiment.Of(new MLContext(0), TrialSet.Cut([run])).TrainControl().Model.Pipeline;
        using var sender = new LslOutlet(
            "latency",
            "EEG",
            run.SampleRate,
            LslNative.Float32,
            [.. run.Channels.Select(channel => (channel.Name, "microvolts", "EEG"))],
            "latency"
        );
        using var source = LslSource.Open(new() { Name = "latency" });
        var live = new SourceDecoder(model);
        using var outlet = new LslDecisions("decisions", live.Decoder);
        using var stop = new CancellationTokenSource();
        Task decoding = Task.Factory.StartNew(
            () => live.Run(source, outlet.Send, stop.Token),
            stop.Token,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        using LslInlet inlet = LslInlet.Open(LslStreamInfo.FindAll().Single(stream => stream.Name == "decisions-probabilities"))!;

        var times = new List<double>();
        double[] probabilities = new double[live.Decoder.Classes.Count];
        var clock = Stopwatch.StartNew();
        for (int sample = 0; times.Count < Steps; sample++)
        {
            Thread.Sleep(TimeSpan.FromSeconds(Math.Max(0, sample / run.SampleRate - clock.Elapsed.TotalSeconds)));
            long sent = Stopwatch.GetTimestamp();
            sender.Push([.. run.Channels.Select(channel => (double)channel.Values.Span[sample])]);
            if (sample + 1 - live.Decoder.WarmUpSamples is var warm && (warm < 0 || warm % live.Decoder.StepSamples != 0))
                continue;
            _ = inlet.Pull(probabilities, seconds: 5) ?? throw new InvalidOperationException("A decision did not arrive.");
            times.Add(Stopwatch.GetElapsedTime(sent).TotalMilliseconds);
        }
        stop.Cancel();
        Task.WaitAny(decoding);

        double[] sorted = [.. times.Order()];
        Table.Header("Steps", "Median, ms", "99th percentile, ms");
        Table.Row($"{Steps}", Table.Number(sorted.Percentile(50)), Table.Number(sorted.Percentile(99)));
    }

    private static Recording SimulatedRun()
    {
        string[] labels = [.. Enumerable.Range(0, 20).Select(cue => cue % 2 == 0 ? "left" : "right")];
        using var person = new SimulatedSource(
            new() { Cues = [.. labels.Select((label, cue) => new RecordingEvent(10 + 10 * cue, 4, label))] }
        );
        return person.Record(seconds: 215);
    }
}
