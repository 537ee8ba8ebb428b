using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet.IO;

/// <summary>A trained pipeline, with what it takes to apply it to new files: its channels, window, classes and events.</summary>
public sealed class SavedModel
{
    private readonly Journal _journal;
    private readonly TrialTransformer _firstStep;
    private readonly bool _isBinary;

    internal SavedModel(Journal journal, ITransformer pipeline, DataViewSchema? input, string origin = "The pipeline")
    {
        (_journal, Pipeline) = (journal, pipeline);
        _firstStep = pipeline.FindStep<TrialTransformer>()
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
    }

    /// <summary>The ML.NET model.</summary>
    public ITransformer Pipeline { get; }

    /// <summary>The channels, sample rate and window of the trials that it takes.</summary>
    public TrialLayout Layout => _firstStep.InputLayout;

    /// <summary>The class of each probability. Empty if the model ends in no classifier.</summary>
    public IReadOnlyList<string> Classes { get; }

    /// <summary>What may have made loading and predicting so far misleading.</summary>
    public IReadOnlyList<Notice> Warnings => Findings.Warnings();

    /// <summary>What loading and predicting have found or assumed so far.</summary>
    public IReadOnlyList<Finding> Findings => _journal.Findings;

    internal DataViewSchema InputSchema { get; }

    internal EventSelection? Selection { get; }

    internal AlignmentMode? Alignment =>
        Pipeline.FindStep<AlignmentTransformer>()?.Mode ?? Pipeline.FindStep<AutoScaCspTransformer>()?.Alignment;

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
    public TrialSet LoadTrials(IEnumerable<string> files, TrialOptions? options = null, bool allEvents = false) =>
        PredictionTrials.Load(_journal, this, [.. files], options ?? new(), allEvents);

    /// <summary>Classifies trials.</summary>
    /// <param name="trials">From <see cref="LoadTrials"/>, or cut to <see cref="Layout"/>.</param>
    /// <exception cref="InvalidOperationException">The model ends in no classifier.</exception>
    public IReadOnlyList<TrialPrediction> Predict(TrialSet trials)
    {
        ArgumentNullException.ThrowIfNull(trials);
        if (Classes.Count == 0)
            throw new InvalidOperationException("The model gives no class probabilities. End its pipeline with a classifier.");
        WarnOfNewClasses(_journal, trials, Classes);
        if (Alignment is not null)
            AlignmentNotes.WarnOfSingleClasses(_journal, trials.Trials);
        _journal.Progress("Scoring");
        IDataView scored = Pipeline.Transform(Renamed(trials.ToDataView(_journal.ML)));
        IEnumerable<float[]> scores = _isBinary
            ? scored.GetColumn<float>("Probability").Select(positive => new[] { 1 - positive, positive })
            : scored.GetColumn<float[]>("Score");
        TrialPrediction[] predictions =
        [
            .. trials.Trials.Zip(scores, (trial, score) =>
                score.All(float.IsFinite)
                    ? new TrialPrediction(trial, Classes[Array.IndexOf(score, score.Max())], score)
                    : new TrialPrediction(trial, null, null)
            ),
        ];
        if (predictions.Count(item => item.Predicted is null) is > 0 and int unscored)
            _journal.Report(
                ModelFindings.Unscored.Create($"{Wording.Count(unscored, "flat or non-finite trial")} got no prediction.")
            );
        return predictions;
    }

    /// <summary>How well predictions match their trials' labels; null if no trial has one.</summary>
    /// <param name="predictions">From <see cref="Predict"/>, of trials that the model was not trained on.</param>
    public DecodingMetrics? Score(IReadOnlyList<TrialPrediction> predictions)
    {
        ArgumentNullException.ThrowIfNull(predictions);
        if (predictions.All(item => item.Trial.Label is null))
            return null;
        return new DecodingMetrics(
            predictions.Zip(CueOrder.Blocks([.. predictions.Select(item => item.Trial)]), (item, block) =>
                new ScoredTrial(
                    item.Trial.Label ?? "",
                    item.Predicted ?? "",
                    block,
                    ScoredTrial.ByClass(Classes, [.. item.Probabilities?.Select(share => (double)share) ?? []])
                )
            )
        );
    }

    internal static void WarnOfNewClasses(Journal journal, TrialSet trials, IEnumerable<string?> trained)
    {
        if (trials.Trials.ClassSizes().Select(size => size.Key).Except(trained).ToArray() is [_, ..] unseen)
            journal.Report(
                ModelFindings.NewClass.Create(
                    $"Trials of {PlainText.List(unseen!)} count as wrong, because no training trial had that class."
                )
            );
    }

    private IDataView Renamed(IDataView rows) =>
        _firstStep.InputColumnName == "Trial"
            ? rows
            : _journal.ML.Transforms.CopyColumns(_firstStep.InputColumnName, "Trial").Fit(rows).Transform(rows);
}
