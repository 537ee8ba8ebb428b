using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet.IO;

/// <summary>Trains continuous control on whole runs.</summary>
internal sealed class ControlTrainer
{
    private const string Evidence = "ControlEvidence";
    private const int WindowsForCentre = 200;

    // Windows come every quarter of a second, or as much less often as keeps them within this many values.
    private const double FinestStep = 0.25,
        MostValues = 7e7;

    // Seconds in which the filter settles. After every break in the signal, an answer waits for this and a window.
    private const double Settling = 0.5;

    // The plain rhythms. Those that overlap them gained nothing here, and would slow every live step.
    private static readonly double[] OverlappingBandsFrom = [8.5, 11.5, 15, 20];

    private readonly Journal _journal;
    private readonly ControlTask _task;
    private readonly ControlOptions _options;
    private readonly ControlRecipe _recipe;
    private readonly TrialLayout _cut;
    private readonly BandPassTransformer _bandPass;

    public ControlTrainer(Journal journal, TrialLayout layout, FrequencyBand band, ControlTask task, ControlOptions options)
    {
        (_journal, _task, _options, _recipe) = (journal, task, options, options.Validated());
        int margin = (int)Math.Min(layout.MarginBefore, Settling * layout.SampleRate!.Value);
        (_cut, layout) = (
            layout,
            layout with
            {
                Samples = margin + layout.WindowSamples,
                MarginBefore = margin,
                MarginAfter = 0,
            }
        );
        var columns = new ColumnNames(Method.Signal, "Trial");
        BandPassTransformer bank = AutoTraining
            .BankFor(columns, layout, new() { Band = band, Causal = true })!
            .Fit(SchemaView.OfTrials("Trial", layout));
        FrequencyBand[] bands =
        [
            .. bank.Bands.Where(
                (own, index) => index == 0 || (_recipe.Filters is null && !OverlappingBandsFrom.Contains(own.Low))
            ),
        ];
        _bandPass = new(columns, layout, bands, isBank: true, bank.Order, causal: true);
    }

    /// <summary>That of the model's trials, whose margins are shorter than those given.</summary>
    public TrialLayout Layout => _bandPass.InputLayout;

    /// <summary>The pipeline, and what replaying left-out stretches gave.</summary>
    /// <param name="runs">Read one at a time.</param>
    /// <param name="seconds">How long they last together.</param>
    /// <param name="trials">Their trials, of which the model keeps a summary.</param>
    public (ITransformer Pipeline, CommandReport Expected) Train(
        IEnumerable<CuedRun> runs,
        double seconds,
        IEnumerable<Trial> trials
    )
    {
        TrialLayout layout = _bandPass.OutputLayout;
        double rate = layout.SampleRate!.Value,
            window = layout.Samples / rate,
            affordable = seconds * layout.Bands.Count * Packed.Length(layout.Channels) / MostValues;
        int stepSamples = (int)Math.Round(layout.Samples / Math.Max(1, Math.Floor(window / Math.Max(FinestStep, affordable))));
        double step = stepSamples / rate;
        RunWindows[] windows = [.. runs.Select(run => Read(run, stepSamples))];
        _journal.Progress("Learning the commands");
        TangentSpaces spaces = SpacesOf(windows, layout);
        Array.ForEach(windows, run => run.MapInto(spaces));

        // A run that is all effort or all idle has one class, which a running centre would erase.
        bool areMixed = windows.Any(run =>
            run.Efforts.Length > 0 && run.Efforts.Sum(effort => effort.Duration) < 0.9 * run.Seconds
        );
        var training = new TrainingWindows(
            windows,
            _task,
            layout,
            step,
            withEarlier: _recipe.Filters is null,
            followsDrift: areMixed
        );
        int[] labels = [.. training.Entries.Select(entry => entry.Label)];
        RequireClasses(labels, window);
        var fit = new ControlFit(training.Windows, layout, _recipe, _task.Commands.Length);
        var model = new ControlModel
        {
            Layout = layout,
            Classes = _task.Classes,
            Spaces = spaces,
            Adaptation = training.Adaptation,
            Scorer = fit.Fit(labels),
            Effort = _task.Effort,
        };

        _journal.Progress("Replaying what was left out");
        Stretch[] stretches = Stretch.Of([.. windows.Select(run => (run.Seconds, run.Efforts))], areOfOneClass: !areMixed);
        ScoredStretch[] scored =
        [
            .. stretches
                .GroupBy(stretch => stretch.Fold)
                .SelectMany(fold => LeaveOut([.. fold], windows, training, fit, model, step)),
        ];
        if (scored.Length < 2)
            throw new ArgumentException(
                "The recordings are too short to set a threshold on parts that are left out. Record at least 10 efforts "
                    + "of each command."
            );
        var labelOf = training.Entries.ToDictionary(entry => (entry.Run, entry.Place), entry => entry.Label);
        var (tuned, expected) = ThresholdSearch.Tune(
            model,
            scored,
            (run, place) => labelOf.GetValueOrDefault((run, place), -1),
            step,
            _options.FalseCommands
        );
        return (PipelineOf(tuned, trials), expected);
    }

    private static TangentSpaces SpacesOf(RunWindows[] runs, TrialLayout layout)
    {
        int stride = 1 + runs.Sum(run => run.Count) / WindowsForCentre;
        Matrix[] sample =
        [
            .. runs.SelectMany(run =>
                Enumerable.Range(0, run.Count).Where(place => place % stride == 0).Select(place => run.Read(place))
            ),
        ];
        if (sample.Length == 0)
            throw new ArgumentException(
                "No recording has enough unbroken signal for one window. Continuous training needs whole runs."
            );
        // These covariances were kept in single precision, and their rank is judged accordingly.
        return TangentSpaces.Around(sample, [.. Enumerable.Range(0, sample.Length)], layout with { IsCovariance = true }).Spaces;
    }

    private RunWindows Read(CuedRun run, int step)
    {
        _journal.Progress($"Sliding windows over {run.Recording.FilePath}");
        return new RunWindows(run.Recording, _task.EffortsOf(run.Cues), _bandPass, step);
    }

    private void RequireClasses(int[] labels, double window)
    {
        if (_task.Commands.Where((_, command) => !labels.Contains(command)).ToArray() is [_, ..] absent)
            throw Errors.Argument(
                $"No effort of {Wording.List(absent)} has a whole window of signal. Record more, or leave it "
                    + $"out{Setting.Hint("Classes")}."
            );
        if (!labels.Contains(_task.Commands.Length))
        {
            throw Errors.Argument(
                $"There is no idle time to learn from: efforts of {_task.Effort:0.#} s need pauses of more than "
                    + $"{window:0.#} s between them. "
                    + $"Record with pauses, name a class rest, or give the efforts' true "
                    + $"length{Setting.With(nameof(ControlOptions.TrialLength))}."
            );
        }
    }

    // No window that trains shares a sample with the stretches, nor does the window before it.
    private ScoredStretch[] LeaveOut(
        Stretch[] fold,
        RunWindows[] runs,
        TrainingWindows training,
        ControlFit fit,
        ControlModel model,
        double step
    )
    {
        double guard = 2 * model.WindowSeconds;
        bool IsNear(int run, double end) =>
            fold.Any(stretch => stretch.Run == run && end > stretch.Start - guard && end < stretch.End + guard);
        int[] labels =
        [
            .. training.Entries.Select(entry => IsNear(entry.Run, runs[entry.Run].TimeOf(entry.Place)) ? -1 : entry.Label),
        ];
        if (labels.Where(label => label >= 0).Distinct().Count() < _task.Classes.Length)
            return [];
        ControlModel others = model with { Scorer = fit.Fit(labels) };
        return
        [
            .. fold.Select(stretch => ScoredStretch.Of(stretch, runs[stretch.Run], others, step))
                .Where(stretch => stretch.Windows.Length > 0),
        ];
    }

    private TransformerChain<ITransformer> PipelineOf(ControlModel model, IEnumerable<Trial> trials)
    {
        TrialTransformer first = _bandPass.With(
            new FirstBand(_bandPass).Summarise(() => trials.Select(trial => trial.Cropped(_cut, Layout).Data))
        );
        var control = new ControlTransformer(new(Evidence, Method.Signal), model);
        IDataView data = control.Transform(first.Transform(SchemaView.OfTrials("Trial", first.InputLayout)));
        return new([first, control, .. ClassSteps.After(_journal.ML, data, Evidence, model.Classes)]);
    }
}
