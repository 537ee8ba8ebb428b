using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary><c>scacsp stream</c>.</summary>
internal sealed class StreamCommand : ToolCommand
{
    private readonly Argument<string> _model = new("MODEL.zip") { Description = "A model from scacsp train --causal." };

    private readonly Option<string> _replay = new("--replay")
    {
        HelpName = "FILE",
        Description = "Play a recording instead of reading standard input, and report on the commands if it has cues.",
    };

    private readonly Option<bool> _realTime = new("--real-time") { Description = "Replay at the speed of the recording." };

    private readonly Option<bool> _summary = new("--summary") { Description = "Print only the replay's report, as JSON." };

    private readonly Option<string> _trialLength = new("--trial-length")
    {
        HelpName = "SECONDS",
        Description = "For the report, how long an effort lasts. Default: the event, or to the end of the model's window.",
    };

    private readonly DecisionFlags _decisions = new();
    private readonly EventFlags _events = new();

    public StreamCommand()
        : base("stream", "Decode samples from standard input, a line each, and print each decision as a line of JSON.") =>
        Take([_model], [.. _decisions.All, _replay, _realTime, _summary, _trialLength, .. _events.All]);

    public override string[] Examples =>
        [
            "model.zip < samples.csv",
            "model.zip --replay run3.edf --real-time",
            "model.zip --replay run3.edf --threshold 0.9 --summary",
        ];

    public override void Run(ParseResult line, Job job)
    {
        string? replay = line.GetValue(_replay) is { } file ? InputFiles.One(file) : null;
        TrialOptions events = _events.Read(line);
        var options = new ReplayOptions
        {
            Commands = _decisions.ReadCommands(line),
            RealTime = line.GetValue(_realTime),
            TrialLength = line.Number(_trialLength),
        };
        Option[] ofReplay = [_realTime, _summary, _trialLength, .. _events.All.Where(flag => flag.Name != "--rate")];
        if (replay is null && ofReplay.FirstOrDefault(flag => line.GetResult(flag) is { Implicit: false }) is { } idle)
            throw new ArgumentException($"{idle.Name} has no effect without --replay.");

        SavedModel model = job.LoadModel(InputFiles.One(line.GetRequiredValue(_model)));
        StreamingOptions streaming = _decisions.ReadStreaming(line) with
        {
            SampleRate = replay is null ? events.SampleRate : null,
        };
        StreamingDecoder decoder = DecoderOf(model, streaming);
        try
        {
            if (replay is null)
                Listen(decoder, options.Commands, job);
            else
                Play(Replay.Load(model, replay, events), decoder, options, line.GetValue(_summary), job);
        }
        catch (IOException error) when (Terminal.IsClosedPipe(error))
        {
            // The app that took the decisions has ended, which is how a pipe ends.
        }
    }

    // What is wrong with a model is mended by the flags of train.
    private static StreamingDecoder DecoderOf(SavedModel model, StreamingOptions options)
    {
        try
        {
            return new StreamingDecoder(model.Pipeline, options);
        }
        catch (ArgumentException error)
        {
            throw new ArgumentException(FlagNames.In(Notice.Of(error), new TrainCommand()), error);
        }
    }

    private static void Listen(StreamingDecoder decoder, CommandOptions options, Job job)
    {
        var (detector, output) = (new CommandDetector(decoder, options), new DecisionOutput(decoder, job.Terminal.Output));
        job.Progress("");
        SampleLines.Decode(job.Terminal.Input, decoder, each => output.Write(each, detector.Update(each)), job, job.Cancellation);
    }

    private static void Play(Replay replay, StreamingDecoder decoder, ReplayOptions options, bool summary, Job job)
    {
        job.Progress(summary ? $"Replaying {replay.Recording.FilePath}" : "");
        var output = summary ? null : new DecisionOutput(decoder, job.Terminal.Output);
        CommandReport? report = replay.Play(decoder, output is null ? null : output.Write, options, job.Cancellation);
        if (summary)
            job.PrintJson(
                report ?? throw Errors.Argument($"No cue has one of the model's classes. {EventSelection.HowToChoose}")
            );
        else if (report is not null)
            job.Say(report.ToString());
    }
}
