using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary><c>scacsp live</c>.</summary>
internal sealed class LiveCommand : ToolCommand
{
    private readonly LslFlags _lsl = new();
    private readonly EventFlags _events = new();
    private readonly Option<bool> _simulate = new("--simulate") { Description = "Start with the simulated headset." };

    private readonly Option<string[]> _replay = new("--replay")
    {
        HelpName = "FILE...",
        Description = "Play these recordings in place of a headset, one for each run, with their own cues.",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string> _folder =
            new("--folder") { HelpName = "FOLDER", Description = "Where runs and models are kept. Default: scacsp-live." },
        _port = new("--port") { HelpName = "N", Description = "The page's port on 127.0.0.1. Default: a free one." },
        _cues =
            new("--cues")
            {
                HelpName = "N",
                Description = "Cues of each command in a run. Default: 10, and half as many in a top-up.",
            },
        _falseCommands =
            new("--false-commands")
            {
                HelpName = "PER_MINUTE",
                Description = "The most false commands for each minute of idle time. Default: 1.",
            };

    public LiveCommand()
        : base("live", "Record, train and control a cursor, in a web page on this computer.") =>
        Take([], [.. _lsl.All, _simulate, _replay, _folder, _port, _cues, _falseCommands, .. _events.All]);

    public override string[] Examples =>
        ["--simulate", "--lsl obci_eeg1 --lsl-out commands", "--replay run1.edf run2.edf run3.edf --events T1=left,T2=right"];

    public override void Run(ParseResult line, Job job)
    {
        string[] files = InputFiles.WithFolders(line.GetValue(_replay));
        if (((bool[])[_lsl.IsAsked(line), line.GetValue(_simulate), files.Length > 0]).Count(isGiven => isGiven) > 1)
            throw new ArgumentException("Give one of --lsl, --simulate and --replay.");
        if (files.Length == 0 && Array.Find(_events.All, line.Has) is { } idle)
            throw new ArgumentException($"{idle.Name} has no effect without --replay.");
        int port = line.Integer(_port) ?? 0;
        if (port is < 0 or > ushort.MaxValue)
            throw new ArgumentException($"--port must be from 1 to {ushort.MaxValue}, not {port}.");
        var settings = new LiveSettings(line.GetValue(_folder) ?? "scacsp-live", _lsl.Read(line), _lsl.OutputName(line))
        {
            Cues =
                line.Integer(_cues) is not { } cues ? 10
                : cues is >= 1 and <= 100 ? cues
                : throw new ArgumentException($"--cues must be from 1 to 100, not {cues}."),
            Control = new() { FalseCommands = line.Number(_falseCommands) ?? 1 },
            Replays =
                files.Length > 0
                    ?
                    [
                        .. TrialLoader
                            .Load(new(job.ML, job, job.Cancellation), files, _events.Read(line))
                            .ReadRuns(job.Cancellation),
                    ]
                    : [],
        };
        settings.Control.Validated();
        if (_lsl.IsAsked(line) || settings.OutputName is not null)
            LslNative.Require();

        using var session = new LiveSession(job, settings);
        using var server = new PageServer(session, port);
        if (_lsl.IsAsked(line) || files.Length > 0 || line.GetValue(_simulate))
            session.Open(
                _lsl.IsAsked(line) ? StreamChoices.AsAsked
                : files.Length > 0 ? StreamChoices.Replay
                : StreamChoices.Simulator
            );
        job.Progress("");
        job.Terminal.Output.WriteLine($"Open {server.Address} in a browser. Ctrl+C stops it.");
        session.Run();
    }
}
