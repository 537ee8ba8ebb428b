namespace ScaCsp.Cli;

/// <summary>The sources that the first screen offers. It looks for streams only while someone asks what there is.</summary>
internal sealed class StreamChoices(LiveSettings settings)
{
    public const string Simulator = "simulator",
        Replay = "replay",
        AsAsked = "asked";

    private Task _search = Task.CompletedTask;
    private volatile IReadOnlyList<LslStreamInfo> _streams = [];
    private volatile string? _problem;

    /// <summary>The replayed recording to open next.</summary>
    public int NextReplay { get; set; }

    public object Look()
    {
        if (_search.IsCompleted && _problem is null)
            _search = Task.Run(Search);
        LslStreamInfo[] signals = [.. _streams.Where(stream => stream.IsSignal)];
        (string Id, string Name, string Detail, bool IsAdvised)[] choices =
        [
            .. signals.Select(stream => (stream.Id, stream.Name, $"{stream.Shape}, from {stream.Host}", stream.Likelihood == 2)),
            .. settings.Replays.Length > 0
                ? [(Replay, "Replayed recordings", Wording.Count(settings.Replays.Length, "file"), true)]
                : Array.Empty<(string, string, string, bool)>(),
            (Simulator, "Simulated headset", "To try the steps out. It says nothing about real people.", false),
        ];
        return new
        {
            Choices = choices.Select(choice => new
            {
                choice.Id,
                choice.Name,
                choice.Detail,
                choice.IsAdvised,
            }),
            State = _problem ?? (signals.Length == 0 ? "Looking for streams…" : ""),
        };
    }

    /// <summary>It may take seconds.</summary>
    public SignalSource Open(string id, CancellationToken cancellation) =>
        id switch
        {
            // Each sitting has noise and a cap of its own, as a real one has.
            Simulator => new SimulatedSource(new() { Seed = Random.Shared.Next() }),
            Replay when settings.Replays.Length > 0 => OpenReplay(
                settings.Replays[Math.Min(NextReplay, settings.Replays.Length - 1)]
            ),
            _ => LslSource.Open(id == AsAsked ? settings.Lsl : settings.Lsl with { Name = id }, cancellation),
        };

    private static RecordingSource OpenReplay(CuedRun run) =>
        new(run.Recording, run.Cues.Select(cue => new RecordingEvent(cue.Onset, cue.Effort ?? CuePlan.EffortSeconds, cue.Class)));

    private void Search()
    {
        try
        {
            _streams = LslStreamInfo.FindAll();
        }
        catch (InvalidOperationException missing)
        {
            _problem = missing.Message;
        }
    }
}
