using MathNet.Numerics.RootFinding;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// What labelled windows add to a model, whichever it is and without its training data. A second classifier, <c>auto</c> on the
/// model's own bands, is fitted to the windows alone. Its scores and the model's log probabilities are then weighed against
/// each other on windows that neither has seen, starting from trust in the model. Classes that were never labelled keep their
/// probability. Applying it allocates nothing.
/// </summary>
internal sealed class Correction
{
    private const int Folds = 5,
        Sweeps = 50;

    private readonly int[] _classes;
    private readonly AutoModel _second;
    private readonly double[] _weights;

    public Correction(AutoModel second, int[] slots, double[] weights) =>
        (_second, _classes, _weights) = (second, slots, weights);

    private Correction(TrialLayout layout, LabelledWindow[] windows, int[] classes)
    {
        _classes = classes;
        int[] rows = [.. Enumerable.Range(0, windows.Length)],
            labels = [.. windows.Select(labelled => Array.IndexOf(classes, labelled.Label))];
        var trials = new AutoTrials(layout, [.. windows.Select(labelled => labelled.Covariances)], alignment: null, [rows]);
        var fit = new AutoFit(trials, rows, held: [], [.. classes.Select(slot => Invariant($"{slot}"))], prior: null);
        _second = fit.Model(labels, sharpness: 1);
        _weights = Weigh(windows, HeldOut(fit, labels), labels);
    }

    public AutoModel Second => _second;

    /// <summary>The place among the model's classes of each class of <see cref="Second"/>.</summary>
    public int[] Slots => _classes;

    /// <summary>That of the model, that of the second classifier, and an offset for each class.</summary>
    public double[] Weights => _weights;

    /// <summary>Null until there are two classes, each with a window to hold out and one to learn from.</summary>
    public static Correction? Fit(TrialLayout layout, LabelledWindow[] windows)
    {
        int[] classes = [.. windows.CountBy(labelled => labelled.Label).Where(size => size.Value > 1).Select(size => size.Key)];
        return classes.Length > 1 ? new(layout, [.. windows.Where(labelled => classes.Contains(labelled.Label))], classes) : null;
    }

    /// <summary>Corrects the probabilities of a window, whose covariances are overwritten.</summary>
    public void Apply(Matrix covariances, Span<float> probabilities)
    {
        if (!_second.Spaces.TryApply(covariances))
            return;
        Span<double> logits = stackalloc double[_classes.Length];
        double mass = 0;
        for (int k = 0; k < _classes.Length; k++)
        {
            float probability = probabilities[_classes[k]];
            logits[k] = _weights[0] * Log(probability) + _weights[1] * _second.Scores.Of(covariances, k) + _weights[2 + k];
            mass += probability;
        }
        Sharpness.Softmax(logits, 1);
        for (int k = 0; k < _classes.Length; k++)
            probabilities[_classes[k]] = (float)(mass * logits[k]);
    }

    public static double Log(float probability) => Math.Log(Math.Max(probability, 1e-30));

    // Each class is dealt round the folds, so that none loses a class.
    private Matrix HeldOut(AutoFit fit, int[] labels)
    {
        var scores = new Matrix(labels.Length, _classes.Length);
        foreach (int[] held in Enumerable.Range(0, labels.Length).GroupBy(FoldOf).Select(fold => fold.ToArray()))
        {
            Matrix found = fit.Scores([.. labels.Select((label, row) => held.Contains(row) ? -1 : label)], held);
            foreach (var (index, row) in held.Index())
                found[index].CopyTo(scores[row]);
        }
        return scores;

        int FoldOf(int row) => labels.Take(row).Count(label => label == labels[row]) % Folds;
    }

    // The weight of the model, that of the second classifier, and an offset for each class: the most probable ones
    // under Gaussian priors, with all classes counting alike. The loss is convex, so setting one weight at a time finds them.
    private double[] Weigh(LabelledWindow[] windows, Matrix heldOut, int[] labels)
    {
        double[] prior = [1, 0, .. _classes.Select(_ => 0.0)],
            spread = [1, 4, .. _classes.Select(_ => 1.0)],
            weights = [.. prior],
            fitted = new double[_classes.Length];
        double[] shares =
        [
            .. _classes.Select((_, k) => (double)labels.Length / _classes.Length / labels.Count(label => label == k)),
        ];
        double[][][] terms =
        [
            .. windows.Select(
                (labelled, i) =>
                    _classes
                        .Select(
                            (own, k) =>
                                (double[])
                                    [
                                        Log(labelled.Probabilities[own]),
                                        heldOut[i, k],
                                        .. _classes.Select(other => other == own ? 1.0 : 0),
                                    ]
                        )
                        .ToArray()
            ),
        ];
        double Slope(int j, double weight)
        {
            weights[j] = weight;
            double slope = (weight - prior[j]) / (spread[j] * spread[j]);
            for (int i = 0; i < labels.Length; i++)
            {
                for (int k = 0; k < fitted.Length; k++)
                    fitted[k] = Rows.Dot(terms[i][k], weights);
                Sharpness.Softmax(fitted, 1);
                for (int k = 0; k < fitted.Length; k++)
                    slope += shares[labels[i]] * (fitted[k] - (labels[i] == k ? 1 : 0)) * terms[i][k][j];
            }
            return slope;
        }

        for (int step = 0; step < Sweeps * weights.Length; step++)
        {
            // Neither classifier is ever read backwards.
            int j = step % weights.Length;
            double lowest = j < 2 ? 0 : -100;
            weights[j] = Brent.TryFindRoot(weight => Slope(j, weight), lowest, 100, 1e-4, 100, out double root) ? root : lowest;
        }
        return weights;
    }
}

/// <summary>A labelled window: its covariance in each view, and what the model said of it.</summary>
internal sealed record LabelledWindow(Matrix Covariances, float[] Probabilities, int Label);
