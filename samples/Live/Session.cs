using ScaCsp.MLNet;

namespace Live;

/// <summary>
/// One person's way from calibration through training to driving. The page's requests and the signal take turns.
/// </summary>
internal sealed class Session(IAmplifier amplifier)
{
    public const string Left = "left", Right = "right", Rest = "rest";
    private const int TracedChannels = 8, TracedSeconds = 3;

    private readonly Lock _turn = new();
    private readonly Queue<float>[] _traces = [.. amplifier.ChannelNames.Take(TracedChannels).Select(_ => new Queue<float>())];
    private Calibration? _calibration;
    private Task<(StreamingDecoder Decoder, DecodingMetrics Metrics)>? _training;
    private Driver? _driver;
    private string? _wanted, _cue;
    private string _message = "";
    private bool _ended;

    private Playback? Playback => amplifier as Playback;

    private string Stage =>
        _ended ? "ended"
        : _driver is not null ? "driving"
        : _training is not null ? "training"
        : _calibration is not null ? "calibrating"
        : "ready";

    public async Task RunAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(20));
        await using var stopping = cancellation.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            while (!cancellation.IsCancellationRequested && TakeChunk()) { }
        }
    }

    /// <summary>Does what a button or key of the page stands for. False if there is no such thing.</summary>
    public bool Do(string action)
    {
        lock (_turn)
        {
            switch (action)
            {
                case "calibrate" when Stage is "ready" or "driving":
                    (_calibration, _training, _driver, _wanted, _message) = (new Calibration(amplifier), null, null, null, "");
                    return true;
                case "hurry" when Stage is "calibrating":
                    Playback?.Speed = 40;
                    return true;
                case "electrode":
                    Playback?.ElectrodeOff ^= true;
                    return true;
                case Left or Right or Rest:
                    _wanted = action == Rest ? null : action;
                    return true;
                default:
                    return false;
            }
        }
    }

    public View Look()
    {
        lock (_turn)
        {
            return new View(
                Stage,
                amplifier.Name,
                Playback is not null,
                amplifier.HasOwnCues,
                Playback?.ElectrodeOff == true,
                _cue,
                _calibration?.CuesDone ?? 0,
                Calibration.Cues,
                _message,
                [.. amplifier.ChannelNames.Zip(_traces, (name, values) => new Trace(name, [.. values]))],
                _driver?.View
            );
        }
    }

    private static string Describe(DecodingMetrics metrics) =>
        FormattableString.Invariant($"Calibration: {100 * metrics.Accuracy:F0}% of {metrics.Trials} held-out trials right, ")
        + (
            metrics.BeatsChance ? "better than chance."
            : metrics.PValue is null ? "not tested against chance."
            : "which chance explains. The cursor's moves may mean nothing."
        );

    private bool TakeChunk()
    {
        lock (_turn)
        {
            if (_training is { IsCompleted: true })
                FinishTraining(_training);
            // A recording waits for its listener.
            if (amplifier.HasOwnCues && Stage is ("ready" or "training"))
                return false;
            _cue = amplifier.Ask(Stage == "calibrating" ? _calibration!.Wanted : _wanted);
            double[,]? chunk = amplifier.Read();
            _ended = chunk is null;
            if (chunk is not { Length: > 0 })
                return false;
            Trace(chunk);
            _driver?.Add(chunk, _cue);
            if (Stage == "calibrating")
                Calibrate(_calibration!, chunk);
            return true;
        }
    }

    private void Calibrate(Calibration calibration, double[,] chunk)
    {
        calibration.Add(chunk, _cue);
        if (calibration.CuesDone < Calibration.Cues)
            return;
        Playback?.Speed = 1;
        _training = Task.Run(calibration.Train);
    }

    private void FinishTraining(Task<(StreamingDecoder Decoder, DecodingMetrics Metrics)> training)
    {
        (_calibration, _training) = (null, null);
        (_driver, _message) = training.IsCompletedSuccessfully
            ? (new Driver(training.Result.Decoder), Describe(training.Result.Metrics))
            : (null, $"Training failed. {training.Exception?.GetBaseException().Message}");
    }

    private void Trace(double[,] chunk)
    {
        foreach (var (channel, trace) in _traces.Index())
        {
            for (int t = 0; t < chunk.GetLength(1); t++)
                trace.Enqueue(double.IsFinite(chunk[channel, t]) ? (float)Math.Round(chunk[channel, t], 1) : 0);
            while (trace.Count > TracedSeconds * amplifier.SampleRate)
                trace.Dequeue();
        }
    }
}
