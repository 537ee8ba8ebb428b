using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Interop;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>A fitted pipeline's last classifier: its scores before any softmax, and the pipeline with those scaled.</summary>
internal sealed class Classifier
{
    private const string Logits = "Logits";

    // Below this, a single-precision probability says nothing more.
    private const float SmallestProbability = 1e-7f;

    private readonly ITransformer _model;
    private readonly IPredictionTransformer<object> _step;
    private readonly TransformerChain<ITransformer> _before;

    public Classifier(ITransformer model)
    {
        ITransformer[] steps = [.. ModelExtensions.Steps(model)];
        _step = steps.OfType<IPredictionTransformer<object>>().LastOrDefault() ?? throw NoClassifier();
        (_model, _before) = (model, new(steps[..Array.LastIndexOf(steps, _step)]));
    }

    // A softmax saturates in single precision, so a linear model's scores are worked out from its features.
    private (Discriminant Weights, string Features)? Linear
    {
        get
        {
            if (_step is not MulticlassPredictionTransformer<MaximumEntropyModelParameters> linear)
                return null;
            VBuffer<float>[]? rows = null;
            linear.Model.GetWeights(ref rows, out int classes);
            double[] weights = [.. rows!.Take(classes).SelectMany(row => row.DenseValues()).Select(weight => (double)weight)];
            double[] biases = [.. linear.Model.GetBiases().Select(bias => (double)bias)];
            return (new(new Matrix(classes, weights.Length / classes, weights), biases), linear.FeatureColumnName);
        }
    }

    private static ArgumentException NoClassifier() =>
        new("Calibration needs a pipeline with a binary or multi-class trainer, such as LinearDiscriminant.");

    /// <summary>The scores of some rows, which must ascend, with a column for each of the given classes.</summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="data">All rows.</param>
    /// <param name="held">The rows to score.</param>
    /// <param name="rows">How many rows the data has.</param>
    /// <param name="classes">The classes by name; null for the model's own.</param>
    public Matrix Score(MLContext ml, IDataView data, int[] held, int rows, IReadOnlyList<string>? classes = null)
    {
        // An aligned trial's score depends on the rest of its recording.
        bool needsAll = ModelExtensions.Steps(_model).Any(step => step is AlignmentTransformer || !step.IsRowToRowMapper);
        IEnumerable<bool> isHeld = Enumerable.Range(0, rows).Select(held.ToHashSet().Contains);
        var (own, found) = Score(needsAll ? data : RowKeys.Where(ml, data, isHeld));
        int[] slots = [.. classes?.Select(name => own.ToList().IndexOf(name)) ?? Enumerable.Range(0, own.Count)];
        var scores = new Matrix(held.Length, slots.Length);
        for (int row = 0; row < held.Length; row++)
        {
            for (int k = 0; k < slots.Length; k++)
                scores[row, k] = slots[k] < 0 ? Discriminant.Impossible : found[needsAll ? held[row] : row, slots[k]];
        }
        return scores;
    }

    private (IReadOnlyList<string> Classes, Matrix Scores) Score(IDataView data)
    {
        IDataView features = _before.Transform(data),
            scored = _step.Transform(features);
        ScoreColumn column = ScoresOf(scored);
        if (Linear is var (linear, name))
        {
            DataViewSchema.Column own = features.Schema[name];
            double[][] values = ReadAll(features, [own], row => ScoreColumn.VectorReader(row, own));
            return (column.Classes, linear.Scores(Matrix.FromRows(linear.Weights.Columns, values)));
        }
        double[][] scores = ReadAll(scored, column.Columns, column.ReaderOn);
        var matrix = Matrix.FromRows(column.Classes.Count, scores);
        if (AreProbabilities(scores))
        {
            foreach (ref double score in matrix.Values.AsSpan())
                score = Math.Log(score + SmallestProbability);
        }
        return (column.Classes, matrix);
    }

    /// <summary>The pipeline, giving the softmax of its scores times a factor. Only ML.NET's own steps are added.</summary>
    public TransformerChain<ITransformer> Sharpened(MLContext ml, IDataView training, string labelColumn, double factor)
    {
        IDataView data = _before.Transform(training);
        if (Linear is var (linear, features))
            return Chains.Replace(_model, _step, [Softmax(linear, features)]);

        data = _step.Transform(data);
        ScoreColumn column = ScoresOf(data);
        int slots = (data.Schema["Score"].Type as VectorDataViewType)?.Size ?? 0;
        IEstimator<ITransformer> toLogits =
            slots == 0 ? ml.Transforms.Concatenate(Logits, "Score")
            : AreProbabilities(ReadAll(data, column.Columns, column.ReaderOn))
                ? ml.Transforms.Expression(Logits, Invariant($"p => log(p + float({SmallestProbability}))"), "Score")
            : ml.Transforms.CopyColumns(Logits, "Score");
        ITransformer logits = toLogits.Fit(data);
        data = logits.Transform(data);
        var identity = new Matrix(slots, slots);
        for (int slot = 0; slot < slots; slot++)
            identity[slot, slot] = 1;
        ITransformer last =
            slots == 0
                ? StockModels.Binary(ml, [(float)factor], 0, data.Schema, Logits)
                : Softmax(new Discriminant(identity, new double[slots]), Logits);
        return Chains.Replace(_model, _step, [_step, logits, last]);

        ITransformer Softmax(Discriminant scores, string input) =>
            ml.MulticlassClassification.Trainers.LinearDiscriminant(labelColumn, input)
                .Model(scores.Sharpened(factor), data.Schema);
    }

    private static ScoreColumn ScoresOf(IDataView scored) =>
        ScoreColumn.Find(scored.Schema, prefersProbability: false) is { } column
        && scored.Schema.GetColumnOrNull("PredictedLabel") is not null
            ? column
            : throw NoClassifier();

    private static bool AreProbabilities(double[][] scores) =>
        scores.All(row => row.Any(double.IsNaN) || ScoreColumn.AreProbabilities(row));

    private static double[][] ReadAll(IDataView data, DataViewSchema.Column[] columns, Func<DataViewRow, Func<double[]>> readerOn)
    {
        using DataViewRowCursor cursor = data.OpenCursor(columns);
        Func<double[]> read = readerOn(cursor);
        var rows = new List<double[]>();
        while (cursor.MoveNext())
            rows.Add(read());
        return [.. rows];
    }
}
