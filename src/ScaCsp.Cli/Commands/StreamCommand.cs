using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary><c>scacsp stream</c>.</summary>
internal sealed class StreamCommand : ToolCommand
{
    private readonly Argument<string> _model = new("MODEL.zip")
    {
        Description = "A model from scacsp train --continuous or --causal.",
    };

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

    private readonly Option<string> _saveLearnt = new("--save-learnt")
    {
        HelpName = "MODEL.zip",
        Description = "Keep what lines of learn CLASS teach, as a model that is written anew after each.",
    };

    private readonly LslFlags _lsl = new();
    private readonly DecisionFlags _decisions = new();
    private readonly EventFlags _events = new();

    public StreamCommand()
        : base(
            "stream",
            "Decode samples from standard input or Lab Streaming Layer, and print each decision as a line of JSON."
        ) =>
        Take([_model], [.. _lsl.All, .. _decisions.All, _saveLearnt, _replay, _realTime, _summary, _trialLength, .. _events.All]);

    public override string[] Examples =>
        [
            "model.zip --lsl --lsl-out commands",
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
        RefuseIdleFlags(line, isReplay: replay is not null);
        string path = InputFiles.One(line.GetRequiredValue(_model));
        if (line.GetValue(_saveLearnt) is { } output)
            OutputFile.Check(_saveLearnt.Name, output, [path]);

        SavedModel model = job.LoadModel(path);
        job.Report(UncheckedModelCheck.Of(model.Pipeline));
        StreamingDecoder decoder = DecoderOf(model, _decisions.ReadStreaming(line));
        if (events.Resample is { } rate && !model.Layout.HasSampleRate(rate))
            throw new ArgumentException(
                $"The model takes {decoder.SampleRate} Hz, not {rate} Hz. Use --resample {decoder.SampleRate}."
            );
        using LslDecisions? outlet = _lsl.OutputName(line) is { } name ? new(name, decoder) : null;
        try
        {
            if (replay is null)
                Listen(
                    line,
                    job,
                    model,
                    new(
                        decoder,
                        new()
                        {
                            Commands = options.Commands,
                            Resamples = (events.Resample ?? model.Selection?.Resample) is not null,
                            Log = job,
                        }
                    ),
                    outlet
                );
            else
                Play(Replay.Load(model, replay, events), decoder, options, line.GetValue(_summary), job, outlet);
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

    private void RefuseIdleFlags(ParseResult line, bool isReplay)
    {
        Option[] ofReplay =
        [
            _realTime,
            _summary,
            _trialLength,
            .. _events.All.Where(flag => flag.Name is not ("--rate" or "--resample")),
        ];
        if (!isReplay && Array.Find(ofReplay, line.Has) is { } idle)
            throw new ArgumentException($"{idle.Name} has no effect without --replay.");
        if (_lsl.IsAsked(line) && (isReplay || line.Has("--rate")))
            throw new ArgumentException(
                $"--lsl does not go with {(isReplay ? "--replay" : "--rate, since a stream states its own")}."
            );
        if (!_lsl.IsAsked(line) && line.Has("--channel-names"))
            throw new ArgumentException(
                "--channel-names has no effect without --lsl. On standard input, send a line of names first."
            );
        if (line.Has(_saveLearnt) && (isReplay || _lsl.IsAsked(line)))
            throw new ArgumentException("--save-learnt needs standard input, which is where lines of learn CLASS come from.");
    }

    private SignalSource OpenSource(ParseResult line, Job job, SavedModel model, StreamingDecoder decoder)
    {
        if (_lsl.IsAsked(line))
        {
            job.Progress("Looking for the stream");
            var stream = LslSource.Open(_lsl.Read(line), job.Cancellation);
            job.Say($"Reading the stream {stream.Name}.");
            return stream;
        }
        double? rate = _events.Read(line).SampleRate;
        if (rate is null && model.Selection?.Resample is not null)
        {
            Notice assumed =
                $"The model was trained on resampled files, and the samples are taken to come at its {decoder.SampleRate} Hz. "
                + $"If the device has another rate, give it{Setting.With(nameof(TrialOptions.SampleRate))}.";
            job.Report(StreamFindings.StreamAssumed.Create(assumed));
        }
        return new LineSource(job.Terminal.Input, SampleLines.FormatOf(decoder, rate ?? decoder.SampleRate));
    }

    private void Listen(ParseResult line, Job job, SavedModel model, SourceDecoder live, LslDecisions? outlet)
    {
        using SignalSource source = OpenSource(line, job, model, live.Decoder);
        var output = new FreshOutput(live.Decoder, source, job);
        void Hear(Decision decision, string? command)
        {
            outlet?.Send(decision, command);
            output.Write(decision, command);
        }
        job.Progress("");
        live.Bind(source.Format);
        Task saving = Task.CompletedTask;
        while (source.Read(job.Cancellation) is { } chunk)
        {
            live.Push(chunk, Hear);
            // On another thread, so that decisions do not wait for the fit.
            if (line.GetValue(_saveLearnt) is { } path && chunk.Markers.Any(marker => marker.IsRequest))
                saving = saving.ContinueWith(
                    _ => job.WriteFile(() => model.WithLearningOf(live.Decoder).Save(path)),
                    TaskScheduler.Default
                );
        }
        saving.GetAwaiter().GetResult();
        live.Finish();
    }

    private static void Play(
        Replay replay,
        StreamingDecoder decoder,
        ReplayOptions options,
        bool summary,
        Job job,
        LslDecisions? outlet
    )
    {
        job.Progress(summary ? $"Replaying {replay.Recording.FilePath}" : "");
        var output = summary ? null : new DecisionOutput(decoder, job.Terminal.Output);
        void Hear(Decision decision, string? command)
        {
            outlet?.Send(decision, command);
            output?.Write(decision, command);
        }
        CommandReport? report = replay.Play(decoder, Hear, options, job.Cancellation);
        job.Report(decoder.Findings);
        if (summary)
            job.PrintJson(
                report ?? throw Errors.Argument($"No cue has one of the model's classes. {EventSelection.HowToChoose}")
            );
        else if (report is not null)
            job.Say(report.ToString());
    }
}
