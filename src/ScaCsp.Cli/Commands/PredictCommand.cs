using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary><c>scacsp predict</c>.</summary>
internal sealed class PredictCommand : ToolCommand
{
    private readonly Argument<string> _model = new("MODEL.zip") { Description = "A model from scacsp train, or saved from C#." };

    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "Recordings, archives or folders. They are cut and filtered as the model's training files were.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly EventFlags _events = new();

    private readonly Option<bool> _allEvents = new("--all-events")
    {
        Description = "Score every event, not only those that the model was trained on.",
    };

    private readonly Option<bool> _csv = new("--csv") { Description = "Print CSV." };

    public PredictCommand()
        : base("predict", "Classify the trials of new files with a saved model.") =>
        Take([_model, _files], [.. _events.All, _allEvents, AsJson, _csv]);

    public override string[] Examples =>
        ["model.zip run3.edf", "model.zip run3.edf --all-events --csv", "model.zip A01E.gdf --labels A01E.mat --json"];

    public override void Run(ParseResult line, Job job)
    {
        if (line.GetValue(AsJson) && line.GetValue(_csv))
            throw new ArgumentException("Give --json or --csv, not both.");
        string path = InputFiles.One(line.GetRequiredValue(_model));
        string[] files = InputFiles.WithFolders(line.GetValue(_files));
        TrialOptions options = _events.Read(line);
        SavedModel model = job.LoadModel(path);
        if (model.Classes.Count == 0)
            throw new ArgumentException($"{path}: the model gives no class probabilities. End its pipeline with a classifier.");

        IReadOnlyList<TrialPrediction> predictions = model.Predict(model.LoadTrials(files, options, line.GetValue(_allEvents)));
        var output = new PredictionOutput(job, model, predictions);
        if (line.GetValue(AsJson))
            output.PrintJson();
        else if (line.GetValue(_csv))
            output.PrintCsv();
        else
            output.PrintText();
    }
}
