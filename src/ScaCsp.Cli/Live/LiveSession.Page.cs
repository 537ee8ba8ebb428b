namespace ScaCsp.Cli;

// What the page sees, and what its buttons do.
internal sealed partial class LiveSession
{
    // How much faster a simulated or replayed run goes when it is hurried.
    private const double Hurry = 40;

    private ElectrodeMonitor Electrodes => _electrodes ?? throw new InvalidOperationException("Choose a stream first.");

    private string? Silence =>
        _hasEnded ? "The recording has ended."
        : _source is { HasStopped: true }
            ? "No samples are coming. Check the headset and its program; this page carries on when they come again."
        : null;

    // A run or a training is left only by its own end.
    private Screen[] Steps =>
        _screen is Screen.Run or Screen.Training ? []
        : _electrodes is null ? [Screen.Stream]
        : [Screen.Stream, Screen.Signal, Screen.Record, .. _trained is null ? [] : (Screen[])[Screen.Verdict, Screen.Control]];

    public object Look()
    {
        lock (_gate)
        {
            var simulator = _source as SimulatedSource;
            return new
            {
                Screen = NameOf(_screen),
                Steps = Steps.Select(NameOf),
                Source = _source is null
                    ? null
                    : new
                    {
                        Title = Invariant($"{_source.Name}, {_format!.SampleRate:0.###} Hz"),
                        IsSimulated = simulator is not null,
                        IsElectrodeOff = simulator?.LooseElectrode is not null,
                        CanHurry = _source is PlayedSource { Speed: 1 },
                        HasEnded = _hasEnded,
                        Silence,
                    },
                Problem = _problem,
                Findings = job.JsonOf(_findings),
                Streams = _screen != Screen.Stream ? null
                : _opening is null ? _choices.Look()
                : new { Choices = Array.Empty<object>(), State = "Connecting…" },
                Signal = _screen is Screen.Signal or Screen.Control
                    ? _electrodes?.Look() ?? new { Electrodes = Array.Empty<object>() }
                    : null,
                Plan = _screen == Screen.Record
                    ? _calibration.Look(Electrodes.Used, _format!.SampleRate, hasOwnCues: _source is RecordingSource)
                    : null,
                Run = _run is null ? null : LookAt(_run),
                Activity = _activity,
                Verdict = _screen == Screen.Verdict && _trained is var (training, path)
                    ? VerdictView.Of(training.Expected, path, job)
                    : null,
                Control = _screen == Screen.Control ? _control!.Look(Silence, simulator?.Intention) : null,
            };
        }
    }

    /// <summary>If it throws, the page shows why.</summary>
    public void Do(PageAction action)
    {
        lock (_gate)
        {
            try
            {
                _problem = action.Do is "shown" or "imagine" ? _problem : null;
                if (_screen is Screen.Run or Screen.Training)
                    DoInRun(action);
                else
                    DoBetweenRuns(action, action.Name ?? "");
            }
            catch (Exception error)
            {
                _problem = Explain(error);
                throw;
            }
        }
    }

    private static string NameOf(Screen screen) => screen.ToString().ToLowerInvariant();

    private object LookAt(CuedRecording run)
    {
        Electrodes.Judge();
        string? direction = run.Cue is null ? null : _calibration.Plan.DirectionOf(run.Cue);
        return new
        {
            Cue = direction is null
                ? null
                : new
                {
                    Id = run.CueId,
                    Direction = direction,
                    Task = $"Imagine: {run.Cue}",
                },
            run.Done,
            run.Total,
            Electrodes.Fault,
        };
    }

    private void DoInRun(PageAction action)
    {
        // A simulated person sees the cue only now, however long it has been on the screen.
        if (action.Do == "shown" && double.IsFinite(action.SecondsAgo))
            _run?.Shown(
                action.Name,
                _source!.Now - (_source is PlayedSource ? 0 : Math.Clamp(action.SecondsAgo, 0, CuePlan.EffortSeconds))
            );
        else if (action.Do == "hurry" && _run is not null)
            (_source as PlayedSource)?.Speed = Hurry;
        else if (action.Do == "stop")
            EndRun();
    }

    private void DoBetweenRuns(PageAction action, string name)
    {
        Action act = action.Do switch
        {
            "open" => () => Open(name),
            "go" => () => Go(name),
            "channel" => () => Electrodes.Use(name, action.IsOn),
            "person" => () => ChoosePerson(name),
            "commands" => () => _calibration.Plan = CuePlan.Parse(name),
            "run" => () => _calibration.Use(name, action.IsOn),
            "record" => () => FromStart(StartRun),
            "train" => StartTraining,
            "saved" => () =>
                StartControl(
                    _calibration.Saved ?? throw new InvalidOperationException("There is no saved model."),
                    "This model has not been checked today."
                ),
            "rewind" => () => FromStart(() => _control?.Interrupt()),
            "centre" => () => _control?.Centre(),
            "imagine" => () => Imagine(action.Name),
            "electrode" => PullElectrode,
            "shown" or "hurry" or "stop" => () => { }
            ,
            _ => throw new ArgumentException("This is no action of the page."),
        };
        act();
    }

    private void Go(string name)
    {
        Screen[] wanted = [.. Steps.Where(step => NameOf(step) == name)];
        if (wanted is [Screen.Control] && _trained?.Training is var (model, expected))
            StartControl(
                model,
                expected.BeatsChance && expected.Verdict.Against.Count == 0 ? null : job.Word(expected.Verdict.Statement)
            );
        else
            _screen = wanted is [var screen] ? screen : throw new InvalidOperationException("That step comes later.");
    }

    private void ChoosePerson(string name)
    {
        _calibration.Choose(name);
        (_trained, _screen) = (null, _electrodes is null ? Screen.Stream : Screen.Record);
    }

    private void PullElectrode()
    {
        if (_source is SimulatedSource simulator)
            simulator.LooseElectrode = simulator.LooseElectrode is null ? "C3" : null;
    }

    // A replayed recording is opened anew, so that the step gets all of it.
    private void FromStart(Action step)
    {
        if (_source is RecordingSource)
            Open(StreamChoices.Replay, step);
        else
            step();
    }

    private void StartRun()
    {
        ElectrodeMonitor electrodes = Electrodes;
        if (_source is RecordingSource && _choices.NextReplay >= settings.Replays.Length)
            throw new InvalidOperationException("Every recording has been played. Train on them now.");
        string[]? cues = _source is RecordingSource ? null : _calibration.Plan.Shuffled(_calibration.Cues, Random.Shared);
        int total = cues?.Length ?? settings.Replays[_choices.NextReplay].Cues.Count;
        _run = new CuedRecording(_calibration.Folder.NewPath("run", ".vhdr"), electrodes, _format!.SampleRate, cues, total);
        _screen = Screen.Run;
    }

    private void StartTraining()
    {
        if (Electrodes.Used.Length == 0)
            throw new InvalidOperationException("Every electrode is unticked. Tick those to train on, in the step Signal.");
        _training = _calibration.TrainAsync(Electrodes.Used, _format!.SampleRate, this);
        _screen = Screen.Training;
    }

    private void StartControl(SavedModel model, string? caution)
    {
        SourceFormat format = _format ?? throw new InvalidOperationException("Choose a stream first.");
        _control?.Dispose();
        (_control, _screen) = (null, _screen == Screen.Control ? Screen.Signal : _screen);
        _control = new CursorControl(model, format, this, settings.OutputName, caution);
        FromStart(() => _screen = Screen.Control);
    }
}
