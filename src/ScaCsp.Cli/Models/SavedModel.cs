using Microsoft.ML.Data;

namespace ScaCsp.Cli;

/// <summary>A trial's class probabilities; both are null if it was flat or not finite.</summary>
internal sealed record Prediction(Trial Trial, string? Predicted, float[]? Probabilities);

/// <summary>A model file, whether the tool or a program of the user's wrote it.</summary>
internal sealed class SavedModel
{
    private readonly MLContext _ml;
    private readonly TrialTransformer _firstStep;

    public SavedModel(Job job, string path)
    {
        job.Progress($"Loading {path}");
        _ml = job.ML;
        Pipeline = ModelFile.Load(_ml, path);
        _firstStep = Pipeline.FindStep<TrialTransformer>()
            ?? throw new ArgumentException($"{path}: this ML.NET model has no ScaCsp.MLNet step, so it does not take trials.");
        // Only the stock loader gives the input schema, and it is safe now that the file has been verified.
        _ml.Model.Load(path, out DataViewSchema? input);
        Selection = EventSelection.Read(job, input);

        DataViewSchema output = Pipeline.GetOutputSchema(input ?? AssumedInput());
        IsBinary = output.GetColumnOrNull("Probability") is { Type: NumberDataViewType };
        Classes =
            IsBinary ? [bool.FalseString, bool.TrueString]
            : output.GetColumnOrNull("Score") is { Type: VectorDataViewType } ? output.GetClassNames()
            : [];
    }

    public ITransformer Pipeline { get; }

    public TrialLayout Layout => _firstStep.InputLayout;

    public EventSelection? Selection { get; }

    /// <summary>Empty if the model ends in no classifier.</summary>
    public IReadOnlyList<string> Classes { get; }

    public AlignmentMode? Alignment => Pipeline.FindStep<AlignmentTransformer>()?.Mode;

    private bool IsBinary { get; }

    public Prediction[] Predict(TrialSet trials)
    {
        IDataView scored = Pipeline.Transform(Renamed(trials.ToDataView(_ml)));
        IEnumerable<float[]> scores = IsBinary
            ? scored.GetColumn<float>("Probability").Select(positive => new[] { 1 - positive, positive })
            : scored.GetColumn<float[]>("Score");
        return
        [
            .. trials.Trials.Zip(scores, (trial, score) =>
                score.All(float.IsFinite)
                    ? new Prediction(trial, Classes[Array.IndexOf(score, score.Max())], score)
                    : new Prediction(trial, null, null)
            ),
        ];
    }

    private IDataView Renamed(IDataView rows) =>
        _firstStep.InputColumnName == "Trial"
            ? rows
            : _ml.Transforms.CopyColumns(_firstStep.InputColumnName, "Trial").Fit(rows).Transform(rows);

    // A program may save a model without its input schema.
    private DataViewSchema AssumedInput() => Renamed(TrialRow.View(_ml, Layout, [])).Schema;
}
