namespace ScaCsp.Cli;

/// <summary>What is to be recorded and trained on: whose runs, of which commands, and which of them.</summary>
internal sealed class Calibration
{
    private const int EnoughEfforts = 20;

    private readonly Job _job;
    private readonly LiveSettings _settings;
    private readonly HashSet<string> _leftOut = [];
    private int _earlierRuns;

    public Calibration(Job job, LiveSettings settings)
    {
        (_job, _settings, Folder) = (job, settings, PersonFolder.Latest(settings.Folder));
        Enter();
    }

    public PersonFolder Folder { get; private set; }

    public CuePlan Plan { get; set; } = CuePlan.Usual;

    /// <summary>The model that the person had before this session; null if none loads.</summary>
    public SavedModel? Saved { get; private set; }

    /// <summary>Cues of each command in the next run.</summary>
    public int Cues => Saved is not null && Folder.Runs.Length == _earlierRuns ? (_settings.Cues + 1) / 2 : _settings.Cues;

    public void Choose(string person)
    {
        Folder = new PersonFolder(_settings.Folder, person.Trim());
        Enter();
    }

    public void Use(string run, bool isUsed) => _ = isUsed ? _leftOut.Remove(run) : _leftOut.Add(run);

    public SavedRun[] Used(string[] channels, double rate) =>
        [.. Folder.Runs.Where(run => run.Fits(channels, rate, Plan) && !_leftOut.Contains(run.Name))];

    public object Look(string[] channels, double rate, bool hasOwnCues)
    {
        SavedRun[] used = Used(channels, rate);
        int fewest = Plan.Commands.Min(command => used.Sum(run => run.Cues.GetValueOrDefault(command)));
        bool needsTopUp = Saved is not null && Folder.Runs.Length == _earlierRuns,
            isEnough = fewest >= EnoughEfforts && used.Length >= 2 && !needsTopUp;
        string DetailOf(SavedRun run) =>
            Invariant($"{run.Seconds / 60:0.0} minutes; {string.Join(", ", run.Cues.Select(cue => $"{cue.Key}: {cue.Value}"))}")
            + (run.Fits(channels, rate, Plan) ? "" : "; of other channels, rate or commands");
        return new
        {
            Title = needsTopUp ? $"Welcome back, {Folder.Person}" : "Record cued runs",
            Folder.Person,
            Commands = string.Join(", ", Plan.Commands),
            HasOwnCues = hasOwnCues,
            Saved = Saved is null
                ? null
                : new
                {
                    Title = "There is a saved model",
                    Text = $"It knows {PlainText.List(Saved.Classes.SkipLast(1))}. A short run tops it up for today.",
                },
            Runs = Folder
                .Runs.Select(run => new
                {
                    run.Name,
                    Detail = DetailOf(run),
                    Fits = run.Fits(channels, rate, Plan),
                    IsUsed = used.Contains(run),
                })
                .ToArray(),
            Advice = needsTopUp
                ? "The headset never sits twice alike. Record a short run, and train on it together with the earlier ones."
            : isEnough ? "That is enough to train on. More runs usually give better control."
            : $"Record at least two runs, with {EnoughEfforts} efforts of each command in all. There are {fewest} so far.",
            NextRun = hasOwnCues
                ? "Play the next recording"
                : Invariant($"Record a {(needsTopUp ? "top-up" : "run")} of ")
                    + Invariant($"{Math.Ceiling(CuePlan.Minutes(Cues * Plan.Commands.Length))} minutes"),
            Folder.Folder,
            IsEnough = isEnough,
        };
    }

    /// <summary>
    /// Starts to train through an <see cref="Experiment"/>, so that every check applies, and then saves the model.
    /// </summary>
    public Task<(ControlTraining Training, string Path)> TrainAsync(string[] channels, double rate, IWorkLog log)
    {
        SavedRun[] used = Used(channels, rate);
        if (Array.Find(Plan.Commands, command => !used.Any(run => run.Cues.ContainsKey(command))) is { } absent)
            throw new ArgumentException($"No run has a cue of {absent}. Record one first.");
        string[] classes = [.. Plan.Commands, .. used.SelectMany(run => run.Cues.Keys).Where(ControlTask.IsRest).Distinct()];
        var options = new ExperimentOptions
        {
            Trials = new() { Events = classes.ToDictionary(name => name), Channels = channels },
            Log = log,
        };
        string path = Folder.NewPath("model", ".zip");
        return Task.Run(() =>
        {
            ControlTraining training = Experiment
                .Load(_job.ML, used.Select(run => run.Path), null, options, _job.Cancellation)
                .TrainControl(_settings.Control);
            _job.WriteFile(() => training.Model.Save(path));
            return (training, path);
        });
    }

    private void Enter()
    {
        (_earlierRuns, Saved) = (Folder.Runs.Length, null);
        try
        {
            Saved =
                Folder.Model is { } path
                && SavedModel.Load(_job.ML, path) is var model
                && model.Pipeline.FindStep<ControlTransformer>() is not null
                    ? model
                    : null;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            _job.Say($"The saved model is not offered. {error.Message}");
        }
        IEnumerable<string> known =
            _settings.Replays.Length > 0
                ? _settings.Replays.SelectMany(run => run.Cues).Select(cue => cue.Class).Order(StringComparer.Ordinal)
                : Saved?.Classes.SkipLast(1)
                    ?? Folder.Runs.LastOrDefault()?.Cues.Keys.Order(StringComparer.Ordinal)
                    ?? Plan.Commands.AsEnumerable();
        Plan = known.Where(name => !ControlTask.IsRest(name)).Distinct().ToArray() is [_, ..] commands
            ? new(commands)
            : CuePlan.Usual;
    }
}
