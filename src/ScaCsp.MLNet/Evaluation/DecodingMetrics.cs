using Microsoft.ML;

namespace ScaCsp.MLNet;

/// <summary>
/// How well predictions match the truth. A trial without a prediction counts as wrong; one without a label is not counted.
/// </summary>
public sealed class DecodingMetrics
{
    private const double Significance = 0.05;

    /// <summary>Compares two lists of class names, in which empty text stands for a missing one.</summary>
    /// <param name="truth">Each trial's label.</param>
    /// <param name="predicted">Each trial's predicted class.</param>
    public DecodingMetrics(IReadOnlyList<string> truth, IReadOnlyList<string> predicted)
    {
        (Truth, Predicted) = (ValueList.Of(truth), ValueList.Of(predicted));
        if (truth.Count != predicted.Count)
            throw new ArgumentException($"There are {truth.Count} labels but {predicted.Count} predictions.");
        (string Truth, string Predicted)[] pairs = [.. truth.Zip(predicted).Where(pair => !string.IsNullOrEmpty(pair.First))];
        if (pairs.Length == 0)
            throw new InvalidOperationException("No trial has a label, so there is nothing to score the predictions against.");

        Classes = ValueList.Of(
            pairs
                .SelectMany(pair => (string[])[pair.Truth, pair.Predicted])
                .Where(name => !string.IsNullOrEmpty(name))
                .Distinct()
                .Order(StringComparer.Ordinal)
        );
        var cells = pairs.CountBy(pair => pair).ToDictionary();
        Confusion = ValueList.Of(
            Classes.Select(row => ValueList.Of(Classes.Select(column => cells.GetValueOrDefault((row, column)))))
        );
        (Trials, Unscored) = (pairs.Length, pairs.Count(pair => string.IsNullOrEmpty(pair.Predicted)));
        Accuracy = (double)pairs.Count(pair => pair.Truth == pair.Predicted) / Trials;

        double[] shares = [.. Classes.Select(name => (double)pairs.Count(pair => pair.Truth == name) / Trials)];
        double agreement = shares.Select((share, k) => share * Confusion.Sum(row => row[k]) / Trials).Sum();
        Kappa = agreement < 1 ? (Accuracy - agreement) / (1 - agreement) : 0;
        ChanceAccuracy = shares.Max();
        ChanceThreshold = (double)BinomialQuantile(Trials, ChanceAccuracy, 1 - Significance) / Trials;
    }

    /// <summary>Each trial's label, in row order.</summary>
    public IReadOnlyList<string> Truth { get; }

    /// <summary>Each trial's predicted class, in row order.</summary>
    public IReadOnlyList<string> Predicted { get; }

    /// <summary>The classes, ascending.</summary>
    public IReadOnlyList<string> Classes { get; }

    /// <summary>Counts by true class, then by predicted class, both in the order of <see cref="Classes"/>.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Confusion { get; }

    /// <summary>The labelled trials.</summary>
    public int Trials { get; }

    /// <summary>The labelled trials that got no prediction, because they were flat or not finite.</summary>
    public int Unscored { get; }

    /// <summary>The share of correct predictions, from 0 to 1.</summary>
    public double Accuracy { get; }

    /// <summary>Cohen's kappa: 0 for chance agreement and 1 for perfect. It is 0 when there is only one class.</summary>
    public double Kappa { get; }

    /// <summary>What guessing the commonest class scores.</summary>
    public double ChanceAccuracy { get; }

    /// <summary>The accuracy that chance passes at most 5% of the time with this many trials (binomial, one-sided).</summary>
    public double ChanceThreshold { get; }

    /// <summary>Scores the output of a binary or multi-class model.</summary>
    /// <param name="scored">Transformed data, such as a fold's <c>ScoredHoldOutSet</c>.</param>
    /// <param name="labelColumnName">The truth: keys, booleans, strings or integers.</param>
    /// <param name="predictedLabelColumnName">The predictions.</param>
    public static DecodingMetrics Of(
        IDataView scored,
        string labelColumnName = "Label",
        string predictedLabelColumnName = "PredictedLabel"
    )
    {
        ArgumentNullException.ThrowIfNull(scored);
        return new DecodingMetrics(ReadNames(scored, labelColumnName), ReadNames(scored, predictedLabelColumnName));
    }

    internal static string[] ReadNames(IDataView data, string column)
    {
        var labels = new LabelColumn(data.Schema, column);
        return [.. labels.ReadAll(data).Select(label => label is { } present ? labels.NameOf(present) : "")];
    }

    private static int BinomialQuantile(int trials, double chance, double level)
    {
        double logMass = trials * Math.Log(1 - chance),
            total = 0;
        for (int correct = 0; correct < trials && chance < 1; correct++)
        {
            if ((total += Math.Exp(logMass)) >= level)
                return correct;
            logMass += Math.Log((trials - correct) / (correct + 1.0) * chance / (1 - chance));
        }
        return trials;
    }
}
