using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Fisher's linear discriminant: class k scores Weights[k] · x + Biases[k], the log posterior up to a constant.
/// </summary>
internal sealed record Discriminant(Matrix Weights, double[] Biases)
{
    /// <summary>The score of a class without training rows: finite, but with a posterior of exactly zero.</summary>
    public const float Impossible = -1e30f;

    private const double SmallestSingularValue = 1e-4;

    // A spread below this share of a feature's size is single-precision rounding.
    private const double Rounding = 1.0 / (1 << 22);

    // A feature with no spread inside the classes is given this share of its spread between them.
    private const double AssumedSpread = 1e-3;

    public static Discriminant Fit(Matrix features, IReadOnlyList<int> labels, int classCount, Shrinkage shrinkage)
    {
        int size = features.Columns;
        var (means, counts) = ClassStatistics.Means(features, labels, classCount);
        double[] centre = features.MeanRow();
        Matrix residuals = ClassStatistics.Residuals(features, labels, means);
        double[] scales = new double[size];
        bool[] spreadless = new bool[size];
        foreach (var (j, (within, between)) in ClassStatistics.Spreads(features, labels, means).Index())
        {
            double noise = Rounding * (Math.Abs(centre[j]) + within + between);
            spreadless[j] = within <= Math.Max(noise, AssumedSpread * AssumedSpread * between);
            scales[j] =
                !spreadless[j] ? 1 / within
                : between > noise ? 1 / (AssumedSpread * between)
                : 0;
            for (int i = 0; i < features.Rows; i++)
                residuals[i, j] *= spreadless[j] ? 0 : scales[j];
            // Otherwise rounding alone would pick a direction when the classes have the same mean.
            for (int k = 0; k < classCount && between <= noise; k++)
                means[k, j] = centre[j];
        }

        int freedom = Math.Max(1, features.Rows - counts.Count(count => count > 0));
        double[] covariance = shrinkage.IsAutomatic ? LedoitWolf.Scatter(residuals, labels) : residuals.Transposed().Gram();
        TensorPrimitives.Divide(covariance, freedom, covariance);
        for (int j = 0; j < size; j++)
            covariance[Packed.Diagonal(j)] += spreadless[j] ? 1 : 0;
        if (!shrinkage.IsAutomatic)
            CovarianceShrinker.Shrink(covariance, shrinkage.Share);

        var eigen = SymmetricEigen.Of(covariance);
        Matrix sphere = eigen.ScaledVectors(eigen.CountAbove(SmallestSingularValue * SmallestSingularValue), v =>
            1 / Math.Sqrt(v)
        );
        for (int row = 0; row < sphere.Rows; row++)
            TensorPrimitives.Multiply(sphere[row], scales, sphere[row]);
        return FromSphere(sphere, means, counts, centre);
    }

    public Matrix Scores(Matrix features)
    {
        Matrix scores = features.TimesTransposed(Weights);
        for (int row = 0; row < scores.Rows; row++)
            TensorPrimitives.Add(scores[row], Biases, scores[row]);
        return scores;
    }

    /// <summary>The same decisions, with every score multiplied by a positive factor.</summary>
    public Discriminant Sharpened(double factor) =>
        new(
            new Matrix(Weights.Rows, Weights.Columns, [.. Weights.Values.Select(weight => factor * weight)]),
            [.. Biases.Select(bias => bias <= Impossible ? bias : factor * bias)]
        );

    public int CountCorrect(Matrix features, IReadOnlyList<int> labels)
    {
        Matrix scores = Scores(features);
        int correct = 0;
        for (int row = 0; row < scores.Rows; row++)
            correct += TensorPrimitives.IndexOfMax<double>(scores[row]) == labels[row] ? 1 : 0;
        return correct;
    }

    /// <summary>For two classes, the log odds of the second.</summary>
    public (double[] Weights, double Bias) LogOdds()
    {
        double[] weights = new double[Weights.Columns];
        TensorPrimitives.Subtract(Weights[1], Weights[0], weights);
        return (weights, Biases[1] - Biases[0]);
    }

    private static Discriminant FromSphere(Matrix sphere, Matrix means, int[] counts, double[] centre)
    {
        for (int k = 0; k < counts.Length; k++)
            TensorPrimitives.Subtract(counts[k] > 0 ? means[k] : centre, centre, means[k]);
        Matrix sphered = means.TimesTransposed(sphere),
            weights = sphered.Times(sphere);
        double total = counts.Sum();
        double[] biases =
        [
            .. counts.Select(
                (count, k) =>
                    count == 0
                        ? Impossible
                        : Math.Log(count / total)
                            - TensorPrimitives.SumOfSquares<double>(sphered[k]) / 2
                            - TensorPrimitives.Dot<double>(weights[k], centre)
            ),
        ];
        return new Discriminant(weights, biases);
    }
}
