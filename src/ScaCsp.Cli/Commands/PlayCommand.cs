using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary><c>scacsp play</c>.</summary>
internal sealed class PlayCommand : ToolCommand
{
    private readonly Argument<string?> _file = new("FILE")
    {
        Description = "A recording. Default: a simulated person at rest.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _name = new("--name")
    {
        HelpName = "NAME",
        Description = "The stream's name. Default: scacsp-play.",
    };
    private readonly Option<string> _speed = new("--speed")
    {
        HelpName = "FACTOR",
        Description = "How much faster than it was recorded. Default: 1.",
    };
    private readonly Option<bool> _wait = new("--wait") { Description = "Start only when the stream has a reader." };
    private readonly ReadFlags _flags = new();

    public PlayCommand()
        : base("play", "Send a recording over Lab Streaming Layer, as a headset's program would.") =>
        Take([_file], [_name, _speed, _wait, .. _flags.All]);

    public override string[] Examples => ["run1.edf --name EEG"];

    public override void Run(ParseResult line, Job job)
    {
        using PlayedSource source = line.GetValue(_file) is { } path
            ? new RecordingSource(Read(InputFiles.One(path), _flags.Read(line), job))
            : new SimulatedSource();
        source.Speed = line.Number(_speed) ?? 1;
        string name = line.GetValue(_name) ?? "scacsp-play";
        LslNative.Require();
        job.Say($"Sending {source.Name} as the stream {name}. Ctrl+C stops it.");
        LslPlayer.Play(source, name, line.GetValue(_wait), job.Cancellation);
    }

    private static Recording Read(string path, TrialOptions options, Job job)
    {
        Recording recording = Recording
            .Read(path, new() { SampleRate = options.SampleRate, LabelColumn = options.LabelColumn }, job.Cancellation)
            .WithSideFiles(options.EventsFiles is [var events, ..] ? events : null, job.Cancellation);
        job.Report(recording.Findings);
        return recording;
    }
}
