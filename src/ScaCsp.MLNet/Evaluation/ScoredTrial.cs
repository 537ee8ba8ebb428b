using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>One row of <see cref="DecodingMetrics"/>. Empty text stands for a missing class.</summary>
internal sealed record ScoredTrial(string Truth, string Predicted, int Group, IReadOnlyDictionary<string, double>? Probabilities)
{
    /// <summary>Trials are compared only within a stratum, such as a file that holds mostly one class.</summary>
    public int Stratum { get; init; }

    public static IEnumerable<ScoredTrial> Of(IReadOnlyList<string> truth, IReadOnlyList<string> predicted)
    {
        ArgumentNullException.ThrowIfNull(truth);
        ArgumentNullException.ThrowIfNull(predicted);
        return truth.Count == predicted.Count
            ? truth.Select((label, row) => new ScoredTrial(label, predicted[row], row, null))
            : throw new ArgumentException($"There are {truth.Count} labels but {predicted.Count} predictions.");
    }

    public static IEnumerable<ScoredTrial> Read(IDataView scored, string labelColumn, string predictedColumn)
    {
        LabelColumn truth = new(scored.Schema, labelColumn),
            predicted = new(scored.Schema, predictedColumn);
        var scores = ScoreColumn.Find(scored.Schema);
        var rows = new List<ScoredTrial>();
        using (DataViewRowCursor cursor = scored.OpenCursor([truth.Column, predicted.Column, .. scores?.Columns ?? []]))
        {
            Func<Label?> readTruth = truth.ReaderOn(cursor),
                readPredicted = predicted.ReaderOn(cursor);
            Func<double[]>? readScores = scores?.ReaderOn(cursor);
            while (cursor.MoveNext())
            {
                double[] values = readScores?.Invoke() ?? [];
                // An integer or a boolean has no missing value, so only the score shows that there is no prediction.
                string answer = values.Any(double.IsNaN) ? "" : predicted.NameOrEmpty(readPredicted());
                rows.Add(new(truth.NameOrEmpty(readTruth()), answer, 0, ByClass(scores?.Classes ?? [], values)));
            }
        }
        return rows.Zip(Groups.Read(scored, rows.Count), (row, group) => row with { Group = group });
    }

    /// <summary>Null unless the values are probabilities.</summary>
    public static Dictionary<string, double>? ByClass(IReadOnlyList<string> classes, double[] values) =>
        ScoreColumn.AreProbabilities(values) ? classes.Zip(values).DistinctBy(pair => pair.First).ToDictionary() : null;
}
