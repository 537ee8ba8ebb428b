using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

// Continuous control, which learns from the whole recordings that the trials were cut from.
public sealed partial class Experiment
{
    private const int MostControlFolds = 5,
        PartsOfOneRun = 4;

    /// <summary>
    /// Trains on sliding windows of the whole training recordings, each effort against all idle time. The threshold is set by
    /// replaying runs, or stretches of them, that were left out.
    /// </summary>
    /// <param name="options">The method, and the rate of false commands to keep under.</param>
    /// <exception cref="ArgumentException">
    /// The trials came already cut, or the recordings have no efforts or no idle time.
    /// </exception>
    public ControlTraining TrainControl(ControlOptions? options = null)
    {
        options ??= new ControlOptions();
        using var watching = Cancellation.Watch(Journal.Cancellation);
        var (task, trainer) = PrepareControl(options);
        var (pipeline, expected) = TrainOn(trainer, Training.Trials);
        var result = new ControlResult(options, expected, task.Commands.Length, Journal, () => Explain(Training, task));
        return new(
            new SavedModel(
                Journal,
                pipeline,
                EventSelection.Of(Options.Trials).AddTo(TrialRow.View(Journal.ML, trainer.Layout, []).Schema)
            ),
            result
        );
    }

    /// <summary>
    /// Scores continuous control by replay through the live decoder: of the test recordings or, without any, of each training run
    /// in turn, with a model and a threshold from the others. A single run is cut into four.
    /// </summary>
    /// <inheritdoc cref="TrainControl"/>
    public ControlResult EvaluateControl(ControlOptions? options = null)
    {
        options ??= new ControlOptions();
        using var watching = Cancellation.Watch(Journal.Cancellation);
        var (task, trainer) = PrepareControl(options);
        (string Name, DecisionTrace Trace)[] traces =
        [
            .. Test is not null ? ReplayTest(trainer, task) : ReplayLeftOut(trainer, task),
        ];
        var report = CommandReport.Sum(traces.Select(run => run.Trace.Report(run.Trace.Model.Threshold)));
        if (report.Trials == 0)
            throw Errors.Argument($"No cue of the test files asks for one of the commands, {Wording.List(task.Commands)}.");
        return new(options, report, task.Commands.Length, Journal, () => Explain(Test ?? Training, task)) { Traces = traces };
    }

    private static Finding[] Explain(TrialSet trials, ControlTask task) =>
        EffortsAndIdling.Of(trials, task) is { } claim ? CheckList.OfClaim(claim) : [];

    private static SourceFile[] FilesOf(IEnumerable<Trial> trials) => [.. trials.Select(trial => trial.Source.File).Distinct()];

    private (ControlTask Task, ControlTrainer Trainer) PrepareControl(ControlOptions options)
    {
        options.Validated();
        if (Training.IsPreprocessed || Test is { IsPreprocessed: true })
            throw Errors.Argument(
                $"{Training.Trials[0].Recording}: it holds trials that are cut already, but continuous control needs "
                    + $"whole recordings."
            );
        if (Band is not { } band || Options.DropArtifacts)
        {
            Setting option = Band is null
                ? Setting.Of(nameof(Options.Band), "none", nameof(Options.Unfiltered))
                : Setting.Of(nameof(Options.DropArtifacts));
            throw Errors.Argument(
                $"Continuous control filters and damps the signal as it comes, so it does not go with {option}."
            );
        }
        var task = new ControlTask(Training, options, Journal);
        return (task, new ControlTrainer(Journal, Training.Layout, band, task, options));
    }

    private IEnumerable<CuedRun> RunsOf(IEnumerable<Trial> trials) =>
        FilesOf(trials)
            .Select(file =>
                CuedRun.Of(file, Training.Layout, Training.Trials.Select(trial => trial.Label!), Journal.Cancellation)
            );

    private (ITransformer Pipeline, CommandReport Expected) TrainOn(ControlTrainer trainer, IReadOnlyList<Trial> trials) =>
        trainer.Train(RunsOf(trials), FilesOf(trials).Sum(file => file.Seconds), trials);

    private IEnumerable<(string, DecisionTrace)> ReplayTest(ControlTrainer trainer, ControlTask task)
    {
        ITransformer pipeline = TrainOn(trainer, Training.Trials).Pipeline;
        Journal.Report(CheckList.OfNewTrials(Test!.Cropped(trainer.Layout), pipeline));
        return RunsOf(Test!.Trials).Select(run => (run.Recording.FilePath, ControlReplay.Of(pipeline, run, task, Journal)));
    }

    private IEnumerable<(string, DecisionTrace)> ReplayLeftOut(ControlTrainer trainer, ControlTask task)
    {
        SourceFile[] files = FilesOf(Training.Trials);
        ILookup<int, SourceFile> folds = files.Index().ToLookup(file => file.Index % MostControlFolds, file => file.Item);
        bool LosesClass(IEnumerable<SourceFile> fold) =>
            task.Commands.Except(files.Except(fold).SelectMany(file => file.Cues).Select(cue => cue.Class)).Any();
        if (folds.Any(LosesClass))
            return ReplayParts(trainer, task);
        return folds.SelectMany(fold =>
        {
            ILookup<bool, Trial> isHeld = Training.Trials.ToLookup(trial => fold.Contains(trial.Source.File));
            ITransformer pipeline = TrainOn(trainer, [.. isHeld[false]]).Pipeline;
            return RunsOf(isHeld[true]).Select(run => (run.Recording.FilePath, ControlReplay.Of(pipeline, run, task, Journal)));
        });
    }

    // Where no whole run can be spared, each fold leaves out a part of every run.
    private IEnumerable<(string, DecisionTrace)> ReplayParts(ControlTrainer trainer, ControlTask task)
    {
        (Stretch Stretch, CuedRun Run)[] parts =
        [
            .. RunsOf(Training.Trials)
                .SelectMany(
                    (run, index) =>
                        Stretch
                            .PartsOf(
                                index,
                                run.Recording.Samples / run.Recording.SampleRate,
                                task.EffortsOf(run.Cues),
                                PartsOfOneRun
                            )
                            .Select(part => (part, ControlReplay.Part(run, part, task)))
                ),
        ];
        SourceFile[] files = FilesOf(Training.Trials);
        foreach (var fold in parts.GroupBy(part => part.Stretch.Fold))
        {
            var others = parts.Except(fold).ToArray();
            bool Trains(Trial trial) =>
                others.Any(part =>
                    files[part.Stretch.Run] == trial.Source.File
                    && trial.Onset >= part.Stretch.Start
                    && trial.Onset < part.Stretch.End
                );
            ITransformer pipeline = trainer
                .Train(
                    others.Select(part => part.Run),
                    others.Sum(part => part.Stretch.End - part.Stretch.Start),
                    Training.Trials.Where(Trains)
                )
                .Pipeline;
            foreach (var (_, run) in fold)
                yield return (run.Recording.FilePath, ControlReplay.Of(pipeline, run, task, Journal));
        }
    }
}
