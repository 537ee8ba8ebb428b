namespace ScaCsp.Cli;

/// <summary>Prints predictions as a table, JSON or CSV.</summary>
internal sealed class PredictionOutput(Job job, SavedModel model, IReadOnlyList<TrialPrediction> predictions)
{
    private readonly DecodingMetrics? _metrics = model.Score(predictions);

    private IEnumerable<string> ProbabilityNames => model.Classes.Select(name => $"p({name})");

    public void PrintText()
    {
        job.Print($"Scored {Wording.Count(predictions.Count(item => item.Predicted is not null), "trial")}.");
        job.Print(AlignmentNotes.Describe(model.Alignment));
        string[] Truth(string cell) => _metrics is null ? [] : [cell];
        string[] words = ["File", "Onset (s)", "Event", .. Truth("Truth"), "Predicted"];
        job.Print(
            new TextTable(
                [.. words, .. ProbabilityNames],
                predictions.Select(item =>
                    (string[])
                        [
                            ShortNames[item.Trial.Recording],
                            $"{item.Trial.Onset:0.000}",
                            item.Trial.Event,
                            .. Truth(item.Trial.Label ?? "?"),
                            item.Predicted ?? "(none)",
                            .. Probabilities(item).Select(probability => $"{probability:0.000}"),
                        ]
                ),
                words.Length
            )
        );
        if (_metrics is null)
            return;
        job.Print();
        job.Print(
            $"Accuracy {PlainText.Percent(_metrics.Accuracy)} on {Wording.Count(_metrics.Trials, "labelled trial")}, "
                + $"kappa {_metrics.Kappa:0.00}, 95% interval {ChanceText.Interval(_metrics)}"
        );
        job.Print(ChanceText.Describe([("", _metrics)]));
    }

    public void PrintJson()
    {
        job.NoteBatch(model.Alignment);
        var fields = new OrderedDictionary<string, object?>
        {
            ["classes"] = model.Classes,
            ["predicted"] = predictions.Select(item => item.Predicted),
        };
        if (_metrics is not null)
        {
            fields["truth"] = Json.Classes(_metrics.Truth);
            fields["accuracy"] = _metrics.Accuracy;
            fields["balancedAccuracy"] = _metrics.BalancedAccuracy;
            fields["kappa"] = _metrics.Kappa;
            fields["pValue"] = _metrics.PValue;
            fields["logLoss"] = _metrics.LogLoss;
            fields["meanConfidence"] = _metrics.MeanConfidence;
            fields["accuracyInterval"] = Json.Pair(_metrics.AccuracyInterval);
        }
        fields["alignment"] = AlignmentNotes.Name(model.Alignment);
        fields["predictions"] = predictions.Select(item => new
        {
            File = item.Trial.Recording,
            item.Trial.Onset,
            item.Trial.Event,
            Truth = item.Trial.Label,
            item.Predicted,
            item.Probabilities,
        });
        job.PrintJson(fields);
    }

    public void PrintCsv()
    {
        job.NoteBatch(model.Alignment);
        void PrintRow(IEnumerable<string?> cells) => job.Print(string.Join(',', cells.Select(PlainText.CsvCell)));
        PrintRow(["file", "onset", "event", "truth", "predicted", .. ProbabilityNames]);
        foreach (TrialPrediction item in predictions)
        {
            PrintRow([
                item.Trial.Recording,
                $"{item.Trial.Onset}",
                item.Trial.Event,
                item.Trial.Label,
                item.Predicted,
                .. Probabilities(item).Select(probability => $"{probability}"),
            ]);
        }
    }

    // Folders are shown only where they tell two files apart.
    private Dictionary<string, string> ShortNames =>
        field ??= predictions
            .Select(item => item.Trial.Recording)
            .Distinct()
            .GroupBy(Path.GetFileName)
            .SelectMany(namesakes => namesakes, (namesakes, path) => (path, namesakes.Count() > 1 ? path : namesakes.Key!))
            .ToDictionary();

    private IEnumerable<float?> Probabilities(TrialPrediction item) =>
        model.Classes.Select((_, slot) => item.Probabilities?[slot]);
}
