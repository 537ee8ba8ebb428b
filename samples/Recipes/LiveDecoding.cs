using Microsoft.ML;
using ScaCsp.MLNet;
using ScaCsp.MLNet.IO;

namespace Samples;

/// <summary>The code of docs/live.md.</summary>
internal static class LiveDecoding
{
    public static void Run(MLContext ml, IDataView training, string recordingPath)
    {
        var recording = Recording.Read(recordingPath);
        double[,] chunk = new double[recording.Channels.Count, 10 * (int)recording.SampleRate];
        foreach (var (row, channel) in recording.Channels.Index())
        {
            for (int t = 0; t < chunk.GetLength(1); t++)
                chunk[row, t] = channel.Values.Span[t];
        }

        ITransformer model = new DecodingMethod("auto") { Causal = true }.Fit(ml, training);
        var decoder = new StreamingDecoder(model, new() { Step = 0.1 });
        var commands = new CommandDetector(decoder, new() { Threshold = 0.8 });
        decoder.Push(chunk, decision =>
        {
            if (commands.Update(decision) is { } command)
                Console.WriteLine($"{command}, at sample {decision.EndSample}");
            else if (!decision.HasAnswer)
                Console.WriteLine($"No answer: {decision.Status}");
        });

        Task<bool> learnt = decoder.LearnAsync("left");

        Console.WriteLine($"Learnt: {learnt.Result}");
        IEnumerable<RecordingEvent> cues = recording.Events.Select(cue =>
            cue with
            {
                Label = cue.Label == "1" ? "left" : "right",
            }
        );

        CommandReport? report = new Replay(recording, cues).Play(decoder);

        Console.WriteLine(report);
    }
}
