namespace ScaCsp.Cli;

/// <summary>
/// The steps of <c>scacsp live</c>. One thread reads the source and is the only one to touch it. The page's threads look and
/// press buttons, and one lock keeps all of them in turn.
/// </summary>
internal sealed partial class LiveSession(Job job, LiveSettings settings) : IWorkLog, IDisposable
{
    private const int MostFindings = 4;

    private readonly Lock _gate = new();
    private readonly StreamChoices _choices = new(settings);
    private readonly Calibration _calibration = new(job, settings);
    private readonly Queue<Finding> _findings = [];
    private Screen _screen;
    private (Task<SignalSource> Source, Action Then)? _opening;
    private SignalSource? _source;
    private SourceFormat? _format;
    private ElectrodeMonitor? _electrodes;
    private CuedRecording? _run;
    private Task<(ControlTraining Training, string Path)>? _training;
    private (ControlTraining Training, string Path)? _trained;
    private CursorControl? _control;
    private bool _hasEnded;
    private string? _problem;
    private volatile string _activity = "";

    private enum Screen
    {
        Stream,
        Signal,
        Record,
        Run,
        Training,
        Verdict,
        Control,
    }

    /// <summary>Reads the source until the tool is stopped.</summary>
    public void Run()
    {
        while (true)
        {
            SignalSource? source;
            lock (_gate)
            {
                Attempt(FinishWaiting);
                source = _hasEnded ? null : _source;
            }
            if (source is null)
            {
                Task.Delay(TimeSpan.FromMilliseconds(50), job.Cancellation).Wait(job.Cancellation);
                continue;
            }
            SampleChunk? chunk = source.Read(job.Cancellation);
            lock (_gate)
                Attempt(() => Take(chunk));
        }
    }

    /// <summary>Starts to open one of the <see cref="StreamChoices"/>, and then shows its signal.</summary>
    public void Open(string id) => Open(id, () => _screen = Screen.Signal);

    public string Explain(Exception error) => ErrorMessage.Of(error, job.Command);

    public void Report(Finding finding)
    {
        job.Report(finding);
        lock (_gate)
        {
            _findings.Enqueue(finding);
            if (_findings.Count > MostFindings)
                _findings.Dequeue();
        }
    }

    void IWorkLog.Progress(string activity) => _activity = activity;

    void IWorkLog.Note(Notice notice) { }

    void IWorkLog.Warn(Notice notice) { }

    public void Dispose()
    {
        lock (_gate)
        {
            _run?.Dispose();
            _control?.Dispose();
            _source?.Dispose();
        }
    }

    private void Open(string id, Action then)
    {
        lock (_gate)
            _opening ??= (Task.Run(() => _choices.Open(id, job.Cancellation)), then);
    }

    // What goes wrong in one step is shown, and ends neither the tool nor anything that is on disk.
    private void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error)
            when (error is ArgumentException or IOException or InvalidOperationException or UnauthorizedAccessException)
        {
            EndRun();
            _problem = Explain(error);
            job.Say(_problem);
        }
    }

    private void FinishWaiting()
    {
        if (_opening is ({ IsCompleted: true } opened, var then))
        {
            _opening = null;
            SignalSource source = opened.GetAwaiter().GetResult();
            _source?.Dispose();
            (_source, _hasEnded) = (source, false);
            _findings.Clear();
            Describe(source.Format);
            then();
        }
        if (_training is { IsCompleted: true } training)
        {
            (_training, _screen) = (null, Screen.Record);
            _trained = training.GetAwaiter().GetResult();
            _screen = Screen.Verdict;
            _findings.Clear();
        }
    }

    private void Describe(SourceFormat format)
    {
        bool isAlike = _format?.IsLike(format) == true && _electrodes is not null;
        _format = format;
        if (isAlike)
            return;
        (_electrodes, _screen) = (null, _screen is Screen.Control or Screen.Training ? _screen : Screen.Stream);
        _electrodes = new ElectrodeMonitor(format);
        _screen = _screen == Screen.Stream ? Screen.Signal : _screen;
    }

    private void Take(SampleChunk? chunk)
    {
        if (chunk is null)
        {
            _hasEnded = true;
            EndRun();
            return;
        }
        if (chunk.Format != _format)
        {
            _problem = _run is null
                ? null
                : "The stream came back with other channels or another rate, so the run has ended. It is on disk.";
            EndRun();
            Describe(chunk.Format);
        }
        _electrodes?.Add(chunk);
        if (_screen == Screen.Control)
            _control!.Add(chunk);
        foreach (Finding finding in _screen == Screen.Control ? [] : chunk.Findings)
            Report(finding);
        if (_run is null)
            return;
        _run.Add(chunk);
        Imagine(_run.IsShown ? _run.Cue : null);
        if (_run.IsUnwatched)
            _problem = "No page showed the cues, so the run has ended. What was recorded is on disk.";
        if (_run.IsComplete || _run.IsUnwatched)
            EndRun();
    }

    private void Imagine(string? movement) => (_source as SimulatedSource)?.Intention = movement;

    private void EndRun()
    {
        if (_run is null)
            return;
        _run.Dispose();
        (_run, _screen) = (null, Screen.Record);
        (_source as PlayedSource)?.Speed = 1;
        Imagine(null);
        _choices.NextReplay += _source is RecordingSource ? 1 : 0;
        _calibration.Folder.Refresh();
    }
}
