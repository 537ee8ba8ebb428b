using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>Replays runs through the live decoder itself, so that a score is what a user would have got.</summary>
internal static class ControlReplay
{
    public static DecisionTrace Of(ITransformer pipeline, CuedRun run, ControlTask task, Journal journal)
    {
        journal.Progress($"Replaying {run.Recording.FilePath}");
        var decoder = new StreamingDecoder(pipeline);
        double rate = decoder.SampleRate;
        var trace = new DecisionTrace(
            decoder.Control!,
            rate,
            decoder.StepSamples / rate,
            task.EffortsOf(run.Cues),
            decoder.WarmUpSamples / rate,
            run.Recording.Samples / rate
        );
        void Keep(Decision decision, string? _) =>
            trace.Decisions.Add((decision.EndSample, decision.HasAnswer ? [.. decision.Probabilities] : []));
        new Replay(run.Recording, []).Play(decoder, Keep, cancellationToken: journal.Cancellation);
        return trace;
    }

    /// <summary>A stretch of a run as a run of its own.</summary>
    public static CuedRun Part(CuedRun run, Stretch stretch, ControlTask task)
    {
        Recording whole = run.Recording;
        int from = (int)Math.Round(stretch.Start * whole.SampleRate),
            to = Math.Min(whole.Samples, (int)Math.Round(stretch.End * whole.SampleRate));
        var part = new Recording(whole)
        {
            FilePath = Invariant($"{whole.FilePath}, {stretch.Start:0} to {stretch.End:0} s"),
            Channels =
            [
                .. whole.Channels.Select(channel => new RecordingChannel(
                    channel.Name,
                    channel.Unit,
                    channel.Kind,
                    channel.Values[from..to]
                )),
            ],
            Discontinuities = [.. whole.Discontinuities.Where(edge => edge > from && edge < to).Select(edge => edge - from)],
            Events = [],
        };
        return new(
            part,
            [
                .. stretch
                    .Within(task.EffortsOf(run.Cues))
                    .Select(effort => new RunCue(effort.Onset - stretch.Start, effort.Duration, effort.Label)),
            ]
        );
    }
}
