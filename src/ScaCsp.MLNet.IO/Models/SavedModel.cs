using System.Runtime.CompilerServices;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// A trained pipeline, with what it takes to apply it to new files: its channels, window, classes and events. Threads may share
/// one.
/// </summary>
public sealed class SavedModel
{
    private readonly Journal _journal;
    private readonly TrialTransformer _firstStep;
    private readonly bool _isBinary;
    private readonly IReadOnlyList<Finding> _ownFindings;

    // What each call of Predict found. It is kept for as long as the caller keeps the predictions.
    private readonly ConditionalWeakTable<IReadOnlyList<TrialPrediction>, IReadOnlyList<Finding>> _findingsOf = [];
    private volatile IReadOnlyList<Finding> _latestFindings = [];

    internal SavedModel(Journal journal, ITransformer pipeline, DataViewSchema? input, string origin = "The pipeline")
    {
        (_journal, Pipeline) = (journal, pipeline);
        _firstStep =
            pipeline.FindStep<TrialTransformer>()
            ?? throw new ArgumentException($"{origin}: this ML.NET model has no ScaCsp.MLNet step, so it does not take trials.");
        Selection = EventSelection.Read(journal, input);
        // A program may save a model without its input schema.
        InputSchema = input ?? Renamed(TrialRow.View(journal.ML, Layout, [])).Schema;
        DataViewSchema output = pipeline.GetOutputSchema(InputSchema);
        _isBinary = output.GetColumnOrNull("Probability") is { Type: NumberDataViewType };
        Classes =
            _isBinary ? [bool.FalseString, bool.TrueString]
            : output.GetColumnOrNull("Score") is { Type: VectorDataViewType } ? output.GetClassNames()
            : [];
        _ownFindings = journal.Findings;
    }

    /// <summary>The ML.NET model.</summary>
    public ITransformer Pipeline { get; }

    /// <summary>The channels, sample rate and window of the trials that it takes.</summary>
    public TrialLayout Layout => _firstStep.InputLayout;

    /// <summary>The class of each probability. Empty if the model ends in no classifier.</summary>
    public IReadOnlyList<string> Classes { get; }

    /// <summary>Those of the <see cref="Findings"/> that may make a result misleading.</summary>
    public IReadOnlyList<Notice> Warnings => Findings.Warnings();

    /// <summary>
    /// What training or loading the model found, and then the latest call of <see cref="LoadTrials"/> or <see cref="Predict"/>.
    /// With several threads, use <see cref="FindingsOf"/>.
    /// </summary>
    public IReadOnlyList<Finding> Findings => [.. _ownFindings, .. _latestFindings];

    internal DataViewSchema InputSchema { get; }

    internal EventSelection? Selection { get; }

    internal AlignmentMode? Alignment =>
        Pipeline.FindStep<AlignmentTransformer>()?.Mode ?? Pipeline.FindStep<AutoScaCspTransformer>()?.Alignment;

    // An adaptive model of files with one class each keeps its centre.
    private bool Recentres =>
        Alignment == AlignmentMode.Batch
        || (Alignment is not null && Pipeline.FindStep<AutoScaCspTransformer>() is not { Model.Adaptation.FollowsDrift: false });

    /// <summary>Loads a model that the tool or any program saved.</summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="path">The .zip.</param>
    /// <param name="log">Hears the progress, notes and warnings of loading and predicting.</param>
    /// <param name="cancellationToken">Stops loading and predicting.</param>
    /// <exception cref="InvalidDataException">The file is no model, is damaged, or has a newer format.</exception>
    /// <exception cref="ArgumentException">The model does not take trials.</exception>
    public static SavedModel Load(MLContext ml, string path, IWorkLog? log = null, CancellationToken cancellationToken = default)
    {
        var journal = new Journal(ml, log, cancellationToken);
        journal.Progress($"Loading {path}");
        return new SavedModel(journal, ModelFile.Load(ml, path, out DataViewSchema? input), input, path);
    }

    /// <summary>Writes the model as <see cref="ModelFile.Save"/> does, with its choice of events.</summary>
    /// <param name="path">The .zip.</param>
    public void Save(string path) => ModelFile.Save(_journal.ML, Pipeline, InputSchema, path);

    /// <summary>Cuts new files as the training files were cut.</summary>
    /// <param name="files">Recordings or archives of trials.</param>
    /// <param name="options">Events and labels, where they are not the model's own.</param>
    /// <param name="allEvents">Whether to cut a trial at every event, not only at those that the model was trained on.</param>
    public TrialSet LoadTrials(IEnumerable<string> files, TrialOptions? options = null, bool allEvents = false)
    {
        Journal call = _journal.Anew();
        TrialSet trials = PredictionTrials.Load(call, this, [.. files], options ?? new(), allEvents);
        _latestFindings = call.Findings;
        return trials.With(trials.Layout, trials.Trials, call.Findings.Except(trials.Findings, Finding.Same));
    }

    /// <summary>Classifies trials.</summary>
    /// <param name="trials">From <see cref="LoadTrials"/>, or cut to <see cref="Layout"/>.</param>
    /// <exception cref="InvalidOperationException">The model ends in no classifier.</exception>
    public IReadOnlyList<TrialPrediction> Predict(TrialSet trials)
    {
        ArgumentNullException.ThrowIfNull(trials);
        if (Classes.Count == 0)
            throw new InvalidOperationException("The model gives no class probabilities. End its pipeline with a classifier.");
        Journal call = _journal.Anew();
        call.Report(NewClasses(trials, Classes));
        if (Recentres)
            AlignmentNotes.WarnOfSingleClasses(call, trials.Trials);
        call.Progress("Scoring");
        IDataView scored = Pipeline.Transform(Renamed(trials.ToDataView(_journal.ML)));
        IEnumerable<float[]> scores = _isBinary
            ? scored.GetColumn<float>("Probability").Select(positive => new[] { 1 - positive, positive })
            : scored.GetColumn<float[]>("Score");
        TrialPrediction[] predictions =
        [
            .. trials.Trials.Zip(
                scores,
                (trial, score) =>
                    score.All(float.IsFinite)
                        ? new TrialPrediction(trial, Classes[Array.IndexOf(score, score.Max())], score)
                        : new TrialPrediction(trial, null, null)
            ),
        ];
        if (predictions.Count(item => item.Predicted is null) is > 0 and int unscored)
            call.Report(
                ModelFindings.Unscored.Create($"{Wording.Count(unscored, "flat or non-finite trial")} got no prediction.")
            );
        call.Report(CheckList.OfNewTrials(trials, Pipeline));
        IReadOnlyList<Finding> findings = [.. trials.Findings, .. call.Findings];
        _findingsOf.Add(predictions, _latestFindings = findings);
        return predictions;
    }

    /// <summary>What one call of <see cref="Predict"/> found, with what loading its trials did.</summary>
    /// <param name="predictions">The list that the call returned. Any other has no findings.</param>
    public IReadOnlyList<Finding> FindingsOf(IReadOnlyList<TrialPrediction> predictions) =>
        _findingsOf.TryGetValue(predictions, out IReadOnlyList<Finding>? findings) ? findings : [];

    /// <summary>This model with what a decoder of it has learnt in use, ready to be saved.</summary>
    /// <param name="decoder">A decoder of <see cref="Pipeline"/>.</param>
    public SavedModel WithLearningOf(StreamingDecoder decoder)
    {
        ArgumentNullException.ThrowIfNull(decoder);
        return new(_journal.Anew(), decoder.ToLearntModel(_journal.ML), InputSchema);
    }

    /// <summary>The classes, and the shape of the trials.</summary>
    public override string ToString() =>
        $"A model of {PlainText.List(Classes.DefaultIfEmpty("no classes"))}, for {TrialSummary.Shape(Layout)}";

    /// <summary>How well predictions match their trials' labels; null if no trial has one.</summary>
    /// <param name="predictions">From <see cref="Predict"/>, of trials that the model was not trained on.</param>
    public DecodingMetrics? Score(IReadOnlyList<TrialPrediction> predictions)
    {
        ArgumentNullException.ThrowIfNull(predictions);
        if (predictions.All(item => item.Trial.Label is null))
            return null;
        static double[] Shares(TrialPrediction item) => [.. item.Probabilities?.Select(share => (double)share) ?? []];
        var metrics = new DecodingMetrics(
            predictions.Select(item => new ScoredTrial(
                item.Trial.Label ?? "",
                item.Predicted ?? "",
                0,
                ScoredTrial.ByClass(Classes, Shares(item))
            ))
        );
        return HeldOutScores.Of(metrics, [.. predictions.Select(item => item.Trial)], FindingsOf(predictions));
    }

    internal static Finding[] NewClasses(TrialSet trials, IEnumerable<string?> trained) =>
        trials.Trials.ClassSizes().Select(size => size.Key).Except(trained).ToArray() is [_, ..] unseen
            ?
            [
                ModelFindings.NewClass.Create(
                    $"Trials of {PlainText.List(unseen!)} count as wrong, because no training trial had that class."
                ),
            ]
            : [];

    private IDataView Renamed(IDataView rows) =>
        _firstStep.InputColumnName == "Trial"
            ? rows
            : _journal.ML.Transforms.CopyColumns(_firstStep.InputColumnName, "Trial").Fit(rows).Transform(rows);
}
