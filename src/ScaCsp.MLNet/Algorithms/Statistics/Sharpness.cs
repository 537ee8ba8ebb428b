using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// The one positive factor on a classifier's scores that makes their softmax honest. It cannot change a predicted class.
/// </summary>
internal static class Sharpness
{
    /// <summary>The factor when nothing can be held out.</summary>
    public const double WithoutEvidence = 0.01;

    private const int GridPoints = 80;

    // For scores of unit length. The least still tells the classes apart in single precision.
    private const double Least = 0.02,
        Most = 30;

    // Without evidence, longer scores than this get a smaller factor still.
    private const double UsualLength = 10;

    /// <summary>Trains on the rows whose label is not −1, and scores the held ones; NaN where there is no score.</summary>
    public delegate Matrix HeldOutScores(int[] labels, int[] held);

    /// <summary>Fits the factor to scores that inner folds held out.</summary>
    /// <param name="labels">Each row's class, or −1 for a row to leave out.</param>
    /// <param name="groups">Each row's group, which stays whole.</param>
    /// <param name="scoresOf">Trains and scores.</param>
    /// <param name="folds">How the rows are split.</param>
    public static double Find(int[] labels, int[] groups, HeldOutScores scoresOf, InnerFolds folds)
    {
        int[] rows = [.. Enumerable.Range(0, labels.Length).Where(row => labels[row] >= 0)];
        int[][] splits = [.. folds.HeldOut(rows, labels, groups)];
        var found = new (double[] Scores, int Label)[splits.Length][];
        Workers.For(splits.Length, folds.InParallel, split => found[split] = Score(labels, splits[split], scoresOf));
        int[] blocks = Blocks.Of([.. rows.Select(row => labels[row])], [.. rows.Select(row => groups[row])]);
        (double[] Scores, int Label)[] held = [.. found.SelectMany(scores => scores)];
        if (Length(held) is > 0 and double length)
            return Fit(held, length, blocks.Distinct().Count());

        // A discriminant of one trial a class sees no spread, so its scores can be of any size.
        double own = Length(Score(labels, labels, rows, scoresOf));
        return own > UsualLength ? WithoutEvidence * UsualLength / own : WithoutEvidence;
    }

    public static void Softmax(Span<double> scores, double sharpness)
    {
        TensorPrimitives.Subtract(scores, TensorPrimitives.Max<double>(scores), scores);
        foreach (ref double score in scores)
            score = Math.Exp(sharpness * score);
        TensorPrimitives.Divide(scores, TensorPrimitives.Sum<double>(scores), scores);
    }

    private static (double[] Scores, int Label)[] Score(int[] labels, int[] held, HeldOutScores scoresOf)
    {
        int[] training = [.. labels];
        foreach (int row in held)
            training[row] = -1;
        return Score(labels, training, held, scoresOf);
    }

    private static (double[] Scores, int Label)[] Score(int[] labels, int[] training, int[] held, HeldOutScores scoresOf)
    {
        Matrix scores;
        try
        {
            scores = scoresOf(training, held);
        }
        catch (InvalidOperationException)
        {
            // What fits all the trials may not fit fewer, as when a class is lost. Such a fold is no evidence.
            return [];
        }
        return
        [
            .. held.Select((row, index) => (Scores: scores[index].ToArray(), Label: labels[row]))
                .Where(trial => trial.Scores.All(double.IsFinite) && IsPossible(trial.Scores[trial.Label]))
                .Select(trial => (Centred(trial.Scores), trial.Scores[..trial.Label].Count(IsPossible))),
        ];
    }

    private static bool IsPossible(double score) => score > Discriminant.Impossible / 2;

    private static double[] Centred(double[] scores)
    {
        double[] possible = Array.FindAll(scores, IsPossible);
        TensorPrimitives.Subtract(possible, possible.Average(), possible);
        return possible;
    }

    private static double Length((double[] Scores, int Label)[] trials) =>
        Math.Sqrt(trials.Sum(trial => TensorPrimitives.SumOfSquares<double>(trial.Scores)) / trials.Length);

    // The posterior mean, not the best fit: with thirty trials, the best fit is often either zero or far too sure.
    private static double Fit((double[] Scores, int Label)[] held, double length, int units)
    {
        double[] grid = MathNet.Numerics.Generate.LogSpaced(GridPoints, Math.Log10(Least), Math.Log10(Most));
        // The prior is a gamma of shape ½ and mean 1.
        double[] weights =
        [
            .. grid.Select(factor =>
                units * held.Average(trial => LogLikelihood(trial.Scores, trial.Label, factor / length, units))
                + (Math.Log(factor) - factor) / 2
            ),
        ];
        Softmax(weights, 1);
        return TensorPrimitives.Dot<double>(weights, grid) / length;
    }

    // Each class keeps one trial's share of the target, so that a perfect score on few trials is not certainty.
    private static double LogLikelihood(double[] scores, int label, double factor, int units)
    {
        double largest = scores.Max(),
            sum = 0;
        foreach (double score in scores)
            sum += Math.Exp(factor * (score - largest));
        return factor * (scores[label] * units / (units + scores.Length) - largest) - Math.Log(sum);
    }
}
