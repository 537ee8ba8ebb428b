namespace ScaCsp.Cli;

/// <summary>The last step: a model's commands move a cursor, and the page shows the evidence or why there is none.</summary>
internal sealed class CursorControl : IDisposable
{
    private const int MostAcross = 4,
        MostDown = 2;

    private readonly SourceDecoder _live;
    private readonly CuePlan _plan;
    private readonly LslDecisions? _outlet;
    private readonly string? _caution;
    private (DecisionStatus Status, int Channel)? _latest;
    private (int X, int Y) _cursor;
    private string? _lastCommand;
    private int _commands;

    /// <exception cref="ArgumentException">The source does not fit the model.</exception>
    public CursorControl(SavedModel model, SourceFormat format, IWorkLog log, string? outputName, string? caution)
    {
        _live = new SourceDecoder(model.Pipeline, new() { Log = log });
        _live.Bind(format);
        (_plan, _caution) = (new([.. model.Classes.SkipLast(1)]), caution);
        _outlet = outputName is null ? null : new(outputName, _live.Decoder);
    }

    public void Centre() => _cursor = default;

    public void Interrupt() => _live.Decoder.Interrupt();

    public void Add(SampleChunk chunk) => _live.Push(chunk, Hear);

    /// <param name="silence">Why the source has no samples, if it has none.</param>
    /// <param name="imagined">What the simulated person imagines.</param>
    public object Look(string? silence, string? imagined)
    {
        string? reason = silence ?? ReasonForSilence();
        return new
        {
            Title = reason is null ? "Imagine a movement to move the cursor" : "No answer",
            IsSilent = reason is not null,
            Reason = reason ?? "Rest between commands. The cursor stays where it is until the evidence is clear.",
            Caution = _caution,
            LastCommand = _lastCommand is null ? "" : $"Command {_commands}: {_lastCommand}",
            _cursor.X,
            _cursor.Y,
            Direction = _lastCommand is null ? null : _plan.DirectionOf(_lastCommand),
            _live.Detector.Threshold,
            Bars = _plan
                .Commands.Select(
                    (name, k) =>
                        new
                        {
                            Name = name,
                            Direction = _plan.DirectionOf(name),
                            Evidence = reason is null ? _live.Detector.Evidence[k] : (float?)null,
                        }
                )
                .ToArray(),
            Imagined = imagined,
        };
    }

    public void Dispose() => _outlet?.Dispose();

    private void Hear(Decision decision, string? command)
    {
        _outlet?.Send(decision, command);
        _latest = (decision.Status, decision.FaultyChannel);
        if (command is null)
            return;
        (_lastCommand, _commands) = (command, _commands + 1);
        var (across, down) = _plan.DirectionOf(command) switch
        {
            "left" => (-1, 0),
            "right" => (1, 0),
            "up" => (0, -1),
            _ => (0, 1),
        };
        _cursor = (Math.Clamp(_cursor.X + across, -MostAcross, MostAcross), Math.Clamp(_cursor.Y + down, -MostDown, MostDown));
    }

    private string? ReasonForSilence()
    {
        if (!_live.Fits)
            return "The stream has other channels or another rate than the model. Restore its settings.";
        string? electrode = _latest?.Channel is >= 0 and int channel ? _live.Decoder.ChannelNames[channel] : null;
        return _latest?.Status switch
        {
            DecisionStatus.Answered => null,
            null or DecisionStatus.Dropout => "Waiting for a few seconds of unbroken signal.",
            DecisionStatus.Flat => $"{electrode} has no signal. Check its electrode and lead.",
            DecisionStatus.Railed => $"{electrode} is at the amplifier's limit. Check its contact.",
            _ when electrode is not null => $"{electrode} is far noisier than in training. Sit still, and check its contact.",
            _ => "The signal is unlike that of training. Sit still, and check that the headset is on.",
        };
    }
}
