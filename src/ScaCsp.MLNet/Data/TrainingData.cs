using System.Numerics.Tensors;
using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>The labelled covariances of a data view.</summary>
/// <param name="Sets">One per band.</param>
/// <param name="Classes">The labels that rows have, ascending. A set's class k is the k-th of these.</param>
/// <param name="ClassNames">The same as text.</param>
internal sealed record TrainingData(TrainingSet[] Sets, Label[] Classes, string[] ClassNames)
{
    /// <summary>The set of a column with one band.</summary>
    public TrainingSet Set => Sets[0];

    /// <summary>
    /// Without <paramref name="keepTrials"/>, memory does not grow with the rows, and the column must have one band.
    /// </summary>
    public static TrainingData Read(IDataView data, TrialColumn trials, LabelColumn labels, bool keepTrials) =>
        keepTrials ? ReadTrials(data, trials, labels) : ReadMeans(data, trials, labels);

    private static TrainingData ReadMeans(IDataView data, TrialColumn trials, LabelColumn labels)
    {
        var sums = new Dictionary<Label, double[]>();
        var (counts, classes) = Scan(data, trials, labels, (label, covariance) =>
        {
            if (sums.TryGetValue(label, out double[]? sum))
                TensorPrimitives.Add(sum, covariance, sum);
            else
                sums[label] = [.. covariance];
        });
        var means = Matrix.FromRows(Packed.Length(trials.Layout.Channels), [.. classes.Select(label => sums[label])]);
        for (int k = 0; k < classes.Length; k++)
            means.ScaleRow(k, 1.0 / counts[k]);
        return new TrainingData(
            [new TrainingSet(means, counts, RankTolerance(trials.Layout))],
            classes,
            [.. classes.Select(labels.NameOf)]
        );
    }

    private static TrainingData ReadTrials(IDataView data, TrialColumn trials, LabelColumn labels)
    {
        var rows = new List<(Label Label, double[][] Bands)>();
        int length = Packed.Length(trials.Layout.Channels);
        Label[] classes = Scan(data, trials, labels, (label, bands) =>
            rows.Add((label, [.. bands.ToArray().Chunk(length)]))
        ).Classes;
        int[] indices = [.. rows.Select(row => Array.BinarySearch(classes, row.Label))];
        TrainingSet[] sets =
        [
            .. Enumerable
                .Range(0, rows[0].Bands.Length)
                .Select(band =>
                    TrainingSet.Of(
                        [.. rows.Select(row => row.Bands[band])],
                        indices,
                        classes.Length,
                        RankTolerance(trials.Layout)
                    )
                ),
        ];
        return new TrainingData(sets, classes, [.. classes.Select(labels.NameOf)]);
    }

    private static double RankTolerance(TrialLayout layout) =>
        layout.IsCovariance ? Whitening.ToleranceForCovariances(layout.Channels) : Whitening.ToleranceForSamples;

    private static (int[] Counts, Label[] Classes) Scan(
        IDataView data,
        TrialColumn trials,
        LabelColumn labels,
        Action<Label, ReadOnlySpan<double>> add
    )
    {
        var counts = new SortedList<Label, int>();
        long rows = CovarianceScan.Run(data, trials, labels, training: true, (label, covariances) =>
        {
            counts[label!.Value] = counts.GetValueOrDefault(label.Value) + 1;
            if (counts.Count > Limits.Classes)
                throw new InvalidOperationException(
                    $"Column '{labels.Column.Name}' has more than {Limits.Classes} classes. Is it the label?"
                );
            add(label.Value, covariances);
        });
        Label[] classes = [.. counts.Keys];
        labels.RequireClasses(classes, rows);
        labels.WarnOfSkipped(counts.Values.Sum(), rows);
        return ([.. counts.Values], classes);
    }
}
