using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;
using ScaCsp.MLNet.Algorithms;
using Matrix = ScaCsp.MLNet.Algorithms.Matrix;

namespace ScaCsp.MLNet;

/// <summary>
/// What labelled windows add to a model, whichever it is and without its training data. A second classifier, ridge regression
/// in the tangent space, is fitted to the windows alone. Its scores and the model's log probabilities are then weighed against
/// each other on windows that neither has seen, starting from trust in the model. Classes that were never labelled keep their
/// probability. Applying it allocates nothing; one thread at a time.
/// </summary>
internal sealed class Correction
{
    private const double Shrinkage = 0.02;
    private const int Sweeps = 50;

    // Multiples of the kernel's mean eigenvalue.
    private static readonly double[] Ridges = [0.1, 0.3, 1, 3, 10];

    private readonly int[] _classes;
    private readonly double[][] _references;
    private readonly Matrix[] _whiteners;
    private readonly Func<double[][], double[]> _toTangent;
    private readonly double[] _centre,
        _weights,
        _logits;
    private readonly Matrix _directions;

    private Correction(Lesson[] lessons, int[] classes)
    {
        (_classes, _logits) = (classes, new double[classes.Length]);
        _references = [.. lessons[0].Covariances.Select((_, band) => MeanShape(lessons.Select(each => each.Covariances[band])))];
        _whiteners = [.. _references.Select(reference => Whitening.Of(reference, Whitening.ToleranceForSamples))];
        _toTangent = NewTangentMap();

        double[][] vectors = [.. lessons.Select(lesson => _toTangent(lesson.Covariances).ToArray())];
        Matrix centred = Matrix.FromRows(vectors[0].Length, vectors);
        _centre = centred.MeanRow();
        for (int row = 0; row < centred.Rows; row++)
            TensorPrimitives.Subtract(centred[row], _centre, centred[row]);
        int[] labels = [.. lessons.Select(lesson => Array.IndexOf(classes, lesson.Label))];
        (_directions, Matrix<double> heldOut) = FitRidge(centred, labels);
        _weights = Weigh(lessons, heldOut, labels);
    }

    /// <summary>Null until there are two classes to tell apart.</summary>
    public static Correction? Fit(Lesson[] lessons) =>
        lessons.Select(lesson => lesson.Label).Distinct().ToArray() is { Length: > 1 } classes ? new(lessons, classes) : null;

    public void Apply(double[][] covariances, Span<float> probabilities)
    {
        double[] tangent = _toTangent(covariances);
        TensorPrimitives.Subtract(tangent, _centre, tangent);
        double mass = 0;
        for (int k = 0; k < _classes.Length; k++)
        {
            float probability = probabilities[_classes[k]];
            _logits[k] = _weights[0] * Log(probability) + _weights[1] * Rows.Dot(_directions[k], tangent) + _weights[2 + k];
            mass += probability;
        }
        SoftMax(_logits);
        for (int k = 0; k < _classes.Length; k++)
            probabilities[_classes[k]] = (float)(mass * _logits[k]);
    }

    private static double Log(float probability) => Math.Log(Math.Max(probability, 1e-30));

    private static void SoftMax(double[] logits)
    {
        TensorPrimitives.Subtract(logits, TensorPrimitives.Max<double>(logits), logits);
        TensorPrimitives.SoftMax<double>(logits, logits);
    }

    // Each window counts alike, however loud it was.
    private static double[] MeanShape(IEnumerable<double[]> covariances)
    {
        double[][] shapes =
        [
            .. covariances
                .Select(packed => (packed, trace: Packed.Trace(packed)))
                .Select(each => each.packed.Select(value => value / each.trace).ToArray()),
        ];
        return Matrix.FromRows(shapes[0].Length, shapes).MeanRow();
    }

    // The function returns its own buffer, with one band's tangent vector after another.
    private Func<double[][], double[]> NewTangentMap()
    {
        TangentMap[] maps = [.. _whiteners.Select(whitener => new TangentMap(whitener))];
        double[] shrunk = new double[_references[0].Length],
            tangent = new double[_whiteners.Sum(whitener => Packed.Length(whitener.Rows))];
        return covariances =>
        {
            Span<double> rest = tangent;
            for (int band = 0; band < maps.Length; band++)
            {
                int length = Packed.Length(_whiteners[band].Rows);
                TensorPrimitives.MultiplyAdd(
                    _references[band],
                    Shrinkage * Packed.Trace(covariances[band]),
                    covariances[band],
                    shrunk
                );
                if (!maps[band].TryApply(shrunk, rest[..length]))
                    rest[..length].Clear();
                rest = rest[length..];
            }
            return tangent;
        };
    }

    // Solved in the lessons × lessons form, where the scores of each lesson when it is left out come for free.
    private (Matrix Directions, Matrix<double> HeldOut) FitRidge(Matrix centred, int[] labels)
    {
        int count = labels.Length;
        MatrixBuilder<double> build = Matrix<double>.Build;
        Matrix<double> kernel = build.DenseOfRowMajor(count, count, centred.TimesTransposed(centred).Values),
            targets = build.Dense(count, _classes.Length, (i, k) => (labels[i] == k ? 1.0 : 0) - 1.0 / _classes.Length);
        double scale = Math.Max(kernel.Trace() / count, 1e-12);
        var (coefficients, errors) = Ridges
            .Select(ridge =>
            {
                // A constant in the kernel stands for the intercept.
                Matrix<double> inverse = (kernel + scale + ridge * scale * build.DenseIdentity(count)).Inverse(),
                    solved = inverse * targets;
                return (solved, errors: solved.MapIndexed((i, _, value) => value / inverse[i, i]));
            })
            .MinBy(fit => fit.errors.FrobeniusNorm());
        Matrix<double> heldOut = (targets - errors).MapIndexed((_, k, value) => value - scale * coefficients.Column(k).Sum());
        return (new Matrix(_classes.Length, count, coefficients.ToColumnMajorArray()).Times(centred), heldOut);
    }

    // The weight of the model, that of the ridge, and an offset for each class: the most probable ones under Gaussian priors,
    // with all classes counting alike. The loss is convex, so setting one weight at a time finds them.
    private double[] Weigh(Lesson[] lessons, Matrix<double> heldOut, int[] labels)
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
            .. lessons.Select(
                (lesson, i) =>
                    _classes
                        .Select(
                            (own, k) =>
                                (double[])
                                    [
                                        Log(lesson.Probabilities[own]),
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
                SoftMax(fitted);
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
