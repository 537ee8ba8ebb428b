namespace ScaCsp.MLNet.IO;

/// <summary>One method on one person. Under <see cref="StudyOptions.Pairs"/>, the figures are means over the pairs.</summary>
public sealed class StudyScore
{
    internal StudyScore(string person, string method, IReadOnlyList<DecodingMetrics> metrics) =>
        (Person, Method, Metrics) = (person, method, metrics);

    /// <summary>Whose trials were scored.</summary>
    public string Person { get; }

    /// <summary>The method's name, with its variant after a colon.</summary>
    public string Method { get; }

    /// <summary>Every prediction: one entry, or one for each pair of classes.</summary>
    public IReadOnlyList<DecodingMetrics> Metrics { get; }

    /// <inheritdoc cref="DecodingMetrics.Accuracy"/>
    public double Accuracy => Metrics.Average(metrics => metrics.Accuracy);

    /// <inheritdoc cref="DecodingMetrics.BalancedAccuracy"/>
    public double BalancedAccuracy => Metrics.Average(metrics => metrics.BalancedAccuracy);

    /// <summary>How far the accuracy lies above chance: the balanced one, if the classes are unequal.</summary>
    internal double AboveChance => Metrics.Average(metrics => metrics.FairAccuracy - metrics.FairChance);

    internal double? PValue => Metrics is [var only] ? only.PValue : null;

    internal int Trials => Metrics.Sum(metrics => metrics.Trials);

    internal double Kappa => Metrics.Average(metrics => metrics.Kappa);

    internal double Chance => Metrics.Average(metrics => metrics.ChanceAccuracy);

    internal double? LogLoss => Statistics.MeanOfAll(Metrics.Select(metrics => metrics.LogLoss));

    internal double? MeanConfidence => Statistics.MeanOfAll(Metrics.Select(metrics => metrics.MeanConfidence));
}

/// <summary>Why a score is missing.</summary>
/// <param name="Person">Whose score it is.</param>
/// <param name="Method">The method that failed; null if the person's files could not be used at all.</param>
/// <param name="Reason">The error.</param>
public sealed record StudyFailure(string Person, string? Method, Notice Reason);

/// <summary>One method's means over the people who are compared.</summary>
/// <param name="Method">The method's name, with its variant after a colon.</param>
/// <param name="Accuracy">From 0 to 1.</param>
/// <param name="Kappa">Cohen's kappa.</param>
/// <param name="LogLoss">In nats; null if the method gives no probabilities.</param>
/// <param name="MeanConfidence">The probability given to the predicted class; null if the method gives none.</param>
public sealed record StudyMean(string Method, Estimate Accuracy, double Kappa, double? LogLoss, double? MeanConfidence);

/// <summary>Two methods, person by person.</summary>
/// <param name="Method">The one that is compared.</param>
/// <param name="Baseline">The one that it is compared with.</param>
/// <param name="Gain">The accuracy of the first less that of the second. Its interval is not corrected.</param>
/// <param name="Wins">The people for whom the first is better.</param>
/// <param name="Losses">The people for whom it is worse.</param>
/// <param name="PValue">Wilcoxon's signed-rank test, two-sided.</param>
/// <param name="CorrectedPValue">The same after Holm's correction for all the study's comparisons.</param>
public sealed record StudyComparison(
    string Method,
    string Baseline,
    Estimate Gain,
    int Wins,
    int Losses,
    double PValue,
    double CorrectedPValue
);
