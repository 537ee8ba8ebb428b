using MathNet.Numerics.RootFinding;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Weighs the learnt scores against those of anatomy, so that their sum's softmax is honest.</summary>
internal static class ScoreMix
{
    private const int Sweeps = 12;
    private const double Largest = 9;

    // For scores of unit spread: what is expected before any label, how firmly, and the least weight.
    private static readonly (double Mean, double Precision, double Least)[] Priors = [(0.3, 3, 0.02), (0.25, 8, 0)];

    /// <summary>The root mean square of scores.</summary>
    public static double Spread(Matrix scores) =>
        Math.Sqrt(Rows.Dot(scores.Values, scores.Values) / Math.Max(1, scores.Values.Length));

    /// <summary>The most probable factor on each kind of score.</summary>
    /// <param name="scores">
    /// Held-out learnt scores, then perhaps anatomy's: a row for each trial and a column for each class.
    /// </param>
    /// <param name="labels">Each trial's class.</param>
    /// <param name="independence">The share of the trials that are independent.</param>
    public static double[] Fit(Matrix[] scores, int[] labels, double independence)
    {
        double[] scales = [.. scores.Select(kind => Spread(kind) is > 0 and double spread ? 1 / spread : 0)],
            weights = [.. Priors.Take(scores.Length).Select(prior => prior.Mean)],
            fitted = new double[scores[0].Columns];
        double Slope(int kind, double weight)
        {
            weights[kind] = weight;
            double slope = 0;
            for (int trial = 0; trial < labels.Length; trial++)
            {
                Array.Clear(fitted);
                for (int each = 0; each < scores.Length; each++)
                    Rows.AddScaled(fitted, weights[each] * scales[each], scores[each][trial]);
                Sharpness.Softmax(fitted, 1);
                slope += Rows.Dot(fitted, scores[kind][trial]) - scores[kind][trial, labels[trial]];
            }
            return independence * scales[kind] * slope + Priors[kind].Precision * (weight - Priors[kind].Mean);
        }

        // The loss is convex, so setting one weight at a time finds them.
        for (int step = 0; step < (scores.Length == 1 ? 1 : Sweeps); step++)
        {
            int kind = step % scores.Length;
            double least = Priors[kind].Least;
            weights[kind] =
                Slope(kind, least) >= 0 ? least
                : Brent.TryFindRoot(weight => Slope(kind, weight), least, Largest, 1e-6, 100, out double root) ? root
                : Largest;
        }
        return [.. weights.Zip(scales, (weight, scale) => weight * scale)];
    }
}
