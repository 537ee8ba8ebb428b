namespace ScaCsp.MLNet.IO;

/// <summary>
/// The means and tests of a study. All rest on the same people, so that no method gains by failing on a hard one.
/// </summary>
internal sealed class Comparisons
{
    private const int MostForAllPairs = 4;

    private readonly Dictionary<(string Person, string Method), StudyScore> _scores;

    public Comparisons(IReadOnlyList<StudyScore> scores, IReadOnlyList<string> methods, string? baseline)
    {
        _scores = scores.ToDictionary(score => (score.Person, score.Method));
        string[] people = [.. scores.Select(score => score.Person).Distinct()];
        int Reach(string method) => people.Count(person => Score(person, method) is not null);
        bool HasAll(string person, IEnumerable<string> wanted) => wanted.All(method => Score(person, method) is not null);

        // A method that mostly fails would cost all the others most of their people, and so it is the one to go.
        List<string> kept = [];
        foreach (string method in methods.OrderByDescending(Reach))
        {
            if (kept.Count == 0 || 2 * people.Count(person => HasAll(person, [.. kept, method])) >= people.Length)
                kept.Add(method);
        }
        Methods = [.. methods.Intersect(kept)];
        People = [.. people.Where(person => HasAll(person, Methods))];
        Means = [.. Methods.Select(MeanOf)];
        Tests = Compare(Methods.Contains(baseline) ? baseline : null);
    }

    public IReadOnlyList<string> Methods { get; }

    public IReadOnlyList<string> People { get; }

    public IReadOnlyList<StudyMean> Means { get; }

    public IReadOnlyList<StudyComparison> Tests { get; }

    /// <summary>What guessing each person's commonest class scores.</summary>
    public double Chance => ScoresOf(Methods[0]).Average(score => score.Chance);

    public StudyScore? Score(string person, string method) => _scores.GetValueOrDefault((person, method));

    public StudyScore[] ScoresOf(string method) => [.. People.Select(person => _scores[(person, method)])];

    // Rounded, so that equal counts of trials are ties.
    public double[] Gains(string method, string baseline) =>
        [.. ScoresOf(method).Zip(ScoresOf(baseline), (own, other) => Math.Round(own.Accuracy - other.Accuracy, 10))];

    private StudyMean MeanOf(string method)
    {
        StudyScore[] scores = ScoresOf(method);
        Estimate accuracy = Statistics.Estimate([.. scores.Select(score => score.Accuracy)]);
        return new(
            method,
            accuracy with
            {
                Low = accuracy.Low < 0 ? 0 : accuracy.Low,
                High = accuracy.High > 1 ? 1 : accuracy.High,
            },
            scores.Average(score => score.Kappa),
            Statistics.MeanOfAll(scores.Select(score => score.LogLoss)),
            Statistics.MeanOfAll(scores.Select(score => score.MeanConfidence))
        );
    }

    private StudyComparison[] Compare(string? baseline)
    {
        baseline ??= Methods.Count > MostForAllPairs ? Methods[0] : null;
        (string Method, string Baseline)[] pairs =
            baseline is null
                ? [.. Methods.SelectMany((first, index) => Methods.Skip(index + 1).Select(second => (second, first)))]
                : [.. Methods.Where(method => method != baseline).Select(method => (method, baseline))];
        double[][] gains = [.. pairs.Select(pair => Gains(pair.Method, pair.Baseline))];
        double[] pValues = [.. gains.Select(Statistics.SignedRankTest)],
            corrected = Statistics.Holm(pValues);
        return
        [
            .. pairs.Select(
                (pair, test) =>
                    new StudyComparison(
                        pair.Method,
                        pair.Baseline,
                        Statistics.Estimate(gains[test]),
                        gains[test].Count(gain => gain > 0),
                        gains[test].Count(gain => gain < 0),
                        pValues[test],
                        corrected[test]
                    )
            ),
        ];
    }
}
