using System.Numerics.Tensors;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>A result that beats chance, for the checks that ask what else might have given it.</summary>
/// <param name="Layout">The trials' shape.</param>
/// <param name="Trials">The labelled trials that it was scored on, before any band-pass.</param>
/// <param name="Accuracy">The balanced accuracy that an explanation has to come near.</param>
internal sealed record Claim(TrialLayout Layout, IReadOnlyList<Trial> Trials, double Accuracy)
{
    private const int MostFolds = 5;

    // An explanation must be clearly above chance, and make up most of what the result has above it.
    private const double Significance = 0.005,
        Share = 0.7;

    public TrialSpectra Spectra => field ??= new TrialSpectra(Layout, Trials);

    private int[] Labels => field ??= TrialGroups.NumberedBy(Trials, trial => trial.Label!);

    /// <summary>
    /// The cross-validated balanced accuracy of a discriminant on some features, if it would explain the result; else null.
    /// </summary>
    public double? ExplainedBy(Matrix features)
    {
        int[] groups = TrialGroups.Numbers(Trials);
        int classes = Labels.Max() + 1,
            units = Blocks.EffectiveCount(Blocks.Of(Labels, groups));
        int[] folds = FoldAssignment.Grouped(groups, Labels, MostFolds, seed: 0),
            predicted = new int[Labels.Length];
        features = WithinFiles(features);
        foreach (int[] held in Enumerable.Range(0, folds.Length).GroupBy(row => folds[row]).Select(fold => fold.ToArray()))
        {
            int[] others = [.. Enumerable.Range(0, folds.Length).Except(held)];
            if (others.DistinctBy(row => Labels[row]).Count() < classes)
                return null;
            Matrix scores = Discriminant
                .Fit(RowsOf(features, others), [.. others.Select(row => Labels[row])], classes, Shrinkage.Automatic)
                .Scores(RowsOf(features, held));
            foreach (var (index, row) in held.Index())
                predicted[row] = TensorPrimitives.IndexOfMax<double>(scores[index]);
        }
        double own = Agreement.BalancedAccuracy(Labels, predicted),
            chance = 1.0 / classes;
        return Proportion.Tail((int)(own * units), units, chance) < Significance && own - chance >= Share * (Accuracy - chance)
            ? own
            : null;
    }

    /// <summary>The columns of some features, from the one that parts the classes best.</summary>
    public int[] Ranked(Matrix features)
    {
        var spreads = SpreadsOf(features);
        return
        [
            .. Enumerable
                .Range(0, features.Columns)
                .OrderByDescending(column => spreads[column].Between / Math.Max(spreads[column].Within, 1e-12)),
        ];
    }

    /// <summary>Each feature's standard deviation within the classes and between them.</summary>
    public (double Within, double Between)[] SpreadsOf(Matrix features)
    {
        features = WithinFiles(features);
        return [.. ClassStatistics.Spreads(features, Labels, ClassStatistics.Means(features, Labels, Labels.Max() + 1).Means)];
    }

    private static Matrix RowsOf(Matrix features, int[] rows) =>
        Matrix.FromRows(features.Columns, [.. rows.Select(row => features[row].ToArray())]);

    // A file's own gains are no evidence, where it holds several classes.
    private Matrix WithinFiles(Matrix features)
    {
        Matrix centred = features.Clone();
        int[][] files = [.. Enumerable.Range(0, Trials.Count).GroupBy(row => Trials[row].Recording).Select(own => own.ToArray())];
        foreach (int[] rows in files.All(rows => rows.Any(row => Labels[row] != Labels[rows[0]])) ? files : [])
        {
            double[] mean = RowsOf(features, rows).MeanRow();
            Array.ForEach(rows, row => Rows.AddScaled(centred[row], -1, mean));
        }
        return centred;
    }
}
