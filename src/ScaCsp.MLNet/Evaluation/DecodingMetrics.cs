using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>
/// How well predictions match the truth. A trial without a prediction counts as wrong; one without a label is not counted.
/// </summary>
public sealed class DecodingMetrics
{
    // Keeps the log-loss finite when a trial's class was never trained on.
    private const double SmallestProbability = 1e-15;

    private readonly ScoredTrial[] _rows,
        _labelled;
    private readonly ChanceTest? _test;
    private readonly int _correct;
    private readonly Lazy<double> _heldOutPValue;

    /// <summary>
    /// Compares two lists of class names, in which empty text stands for a missing one. The trials are taken as independent,
    /// and as held out of one model's training.
    /// </summary>
    /// <param name="truth">Each trial's label.</param>
    /// <param name="predicted">Each trial's predicted class.</param>
    public DecodingMetrics(IReadOnlyList<string> truth, IReadOnlyList<string> predicted)
        : this(ScoredTrial.Of(truth, predicted)) { }

    /// <summary>Without a test, the trials were held out of one model, and a binomial test holds.</summary>
    internal DecodingMetrics(IEnumerable<ScoredTrial> rows, ChanceTest? test = null)
    {
        (_rows, _test) = ([.. rows], test);
        (Truth, Predicted) = (ValueList.Of(_rows.Select(row => row.Truth)), ValueList.Of(_rows.Select(row => row.Predicted)));
        _labelled = Array.FindAll(_rows, row => !string.IsNullOrEmpty(row.Truth));
        if (_labelled.Length == 0)
            throw new InvalidOperationException("No trial has a label, so there is nothing to score the predictions against.");

        Classes = ValueList.Of(
            _labelled
                .SelectMany(row => (string[])[row.Truth, row.Predicted])
                .Where(name => !string.IsNullOrEmpty(name))
                .Distinct()
                .Order(StringComparer.Ordinal)
        );
        var cells = _labelled.CountBy(row => (row.Truth, row.Predicted)).ToDictionary();
        Confusion = ValueList.Of(
            Classes.Select(row => ValueList.Of(Classes.Select(column => cells.GetValueOrDefault((row, column)))))
        );
        Unscored = _labelled.Count(row => string.IsNullOrEmpty(row.Predicted));
        _correct = _labelled.Count(row => row.Truth == row.Predicted);
        double[] shares = [.. Classes.Select(name => (double)_labelled.Count(row => row.Truth == name) / Trials)];
        double agreement = shares.Select((share, k) => share * Confusion.Sum(row => row[k]) / Trials).Sum();
        Kappa = agreement < 1 ? (Accuracy - agreement) / (1 - agreement) : 0;
        ChanceAccuracy = shares.Max();
        IndependentUnits = Blocks.EffectiveCount(
            Blocks.Of([.. _labelled.Select(row => row.Truth)], [.. _labelled.Select(row => row.Group)])
        );
        var slots = Classes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        int[] truth = [.. _labelled.Select(row => slots[row.Truth])],
            predicted = [.. _labelled.Select(row => slots.GetValueOrDefault(row.Predicted ?? "", -1))];
        (BalancedAccuracy, HasUnequalClasses) = (Agreement.BalancedAccuracy(truth, predicted), Agreement.AreUnequal(truth));
        _heldOutPValue = new(() =>
            IsBinomial
                ? Proportion.Tail((int)((long)_correct * IndependentUnits / Trials), IndependentUnits, ChanceAccuracy)
                : Agreement.PValue(
                    truth,
                    predicted,
                    [.. _labelled.Select(row => row.Group)],
                    [.. _labelled.Select(row => row.Stratum)]
                )
        );
    }

    /// <summary>Each trial's label, in row order.</summary>
    public IReadOnlyList<string> Truth { get; }

    /// <summary>Each trial's predicted class, in row order.</summary>
    public IReadOnlyList<string> Predicted { get; }

    /// <summary>Each trial's probability of each class, in row order; null for a trial that has none.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, double>?> Probabilities =>
        field ??= ValueList.Of(_rows.Select(row => row.Probabilities));

    /// <summary>The classes, ascending.</summary>
    public IReadOnlyList<string> Classes { get; }

    /// <summary>Counts by true class, then by predicted class, both in the order of <see cref="Classes"/>.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Confusion { get; }

    /// <summary>The labelled trials.</summary>
    public int Trials => _labelled.Length;

    /// <summary>What the trials are worth when the windows of one block, as the column <c>Group</c> has them, are one.</summary>
    public int IndependentUnits { get; }

    /// <summary>The labelled trials that got no prediction, because they were flat or not finite.</summary>
    public int Unscored { get; }

    /// <summary>The share of correct predictions, from 0 to 1.</summary>
    public double Accuracy => (double)_correct / Trials;

    /// <summary>
    /// The mean over the classes of the share predicted rightly. Always answering the commonest class gains nothing.
    /// </summary>
    public double BalancedAccuracy { get; }

    /// <summary>Wilson's 95% interval for the <see cref="IndependentUnits"/>; under cross-validation, for half.</summary>
    public (double Low, double High) AccuracyInterval => Proportion.Interval(Accuracy, BinomialUnits);

    /// <summary>Cohen's kappa: 0 for chance agreement and 1 for perfect. It is 0 when there is only one class.</summary>
    public double Kappa { get; }

    /// <summary>The mean of −ln p(true class); a guess among K classes has ln K. Null without probabilities.</summary>
    public double? LogLoss =>
        _labelled
            .Where(row => row.Probabilities is not null)
            .Average(row => (double?)-Math.Log(Math.Max(row.Probabilities!.GetValueOrDefault(row.Truth), SmallestProbability)));

    /// <summary>The mean probability of the predicted class, to compare with the accuracy. Null without probabilities.</summary>
    public double? MeanConfidence => _labelled.Average(row => row.Probabilities?.Values.Max());

    /// <summary>What guessing the commonest class scores.</summary>
    public double ChanceAccuracy { get; }

    /// <summary>
    /// The accuracy that chance passes at most 5% of the time. Under cross-validation it is only a guide unless a permutation
    /// test ran to its end, so go by <see cref="BeatsChance"/>.
    /// </summary>
    public double ChanceThreshold
    {
        get
        {
            int units = BinomialUnits;
            double needed = Math.Ceiling((double)Proportion.FewestSignificant(units, ChanceAccuracy) * Trials / units);
            double threshold = Math.Clamp(_test?.Result?.Threshold ?? (needed - 1) / Trials, ChanceAccuracy, 1);
            return PValue is null ? threshold
                : BeatsChance ? Math.Min(threshold, (_correct - 1.0) / Trials)
                : Math.Max(threshold, Accuracy);
        }
    }

    /// <summary>
    /// How often chance does as well: by a permutation test under cross-validation, and for held-out trials by a binomial test of
    /// the independent units or, with unequal classes, by a test of whether predictions follow the truth. Null if no test was
    /// made.
    /// </summary>
    public double? PValue => _test is null ? _heldOutPValue.Value : _test.Result?.PValue;

    /// <summary>
    /// Whether a test was made, gave p under 0.05, and the accuracy is above <see cref="ChanceAccuracy"/>. With unequal classes
    /// it is the <see cref="BalancedAccuracy"/> that must be above a guess's.
    /// </summary>
    public bool BeatsChance => PValue < PermutationTest.Significance && FairAccuracy > FairChance;

    /// <summary>Why there is no <see cref="PValue"/>, and how to get one; null if there is one.</summary>
    public Notice? WhyUntested => _test?.WhyNot;

    /// <summary>The shuffles behind the p-value; null for a binomial test or none.</summary>
    internal int? Permutations => _test?.Result?.Permutations;

    /// <summary>The most shuffles that the test could make; null for another test or none.</summary>
    internal int? AskedPermutations => _test?.Asked;

    internal bool HasUnequalClasses { get; }

    /// <summary>The accuracy that counts: the balanced one if the classes are unequal.</summary>
    internal double FairAccuracy => HasUnequalClasses ? BalancedAccuracy : Accuracy;

    /// <summary>What a guess scores by that measure.</summary>
    internal double FairChance => HasUnequalClasses ? 1.0 / _labelled.DistinctBy(row => row.Truth).Count() : ChanceAccuracy;

    internal bool IsBinomial => _test is null && !HasUnequalClasses && _labelled.All(row => row.Stratum == _labelled[0].Stratum);

    // Folds train on each other's trials, which about doubles the variance of the accuracy of noise.
    private int BinomialUnits => _test is null ? IndependentUnits : (IndependentUnits + 1) / 2;

    /// <summary>
    /// Scores the output of a binary or multi-class model on trials that it was not trained on. It also reads the columns
    /// <c>Score</c> or <c>Probability</c>, and <c>Group</c>, where the data has them.
    /// </summary>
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
        return new DecodingMetrics(ScoredTrial.Read(scored, labelColumnName, predictedLabelColumnName));
    }

    /// <summary>The accuracy, its interval and the test against chance, in a line.</summary>
    public override string ToString() =>
        Invariant($"Accuracy {100 * Accuracy:0.0}% on {Trials} trials (95% interval ")
            + Invariant($"{100 * AccuracyInterval.Low:0}-{100 * AccuracyInterval.High:0}%), ")
        + Invariant($"balanced {100 * BalancedAccuracy:0.0}%, kappa {Kappa:0.00}; ")
        + (
            PValue is { } p
                ? Invariant($"{(BeatsChance ? "beats" : "does not beat")} chance (p = {p:G2})")
                : "not tested against chance"
        );

    /// <summary>Some of the rows, scored as held-out trials.</summary>
    internal DecodingMetrics Subset(IEnumerable<int> rows) => new(rows.Select(row => _rows[row]));

    /// <summary>The same predictions and test, with each row changed.</summary>
    internal DecodingMetrics With(Func<ScoredTrial, int, ScoredTrial> change) => new(_rows.Select(change), _test);

    /// <summary>The same scores, with no claim about chance.</summary>
    internal DecodingMetrics Untested(Notice reason) => new(_rows, new ChanceTest(null, reason));
}

/// <summary>A permutation test, or why none was made.</summary>
internal sealed record ChanceTest(PermutationTest? Result, Notice? WhyNot = null, int? Asked = null);
