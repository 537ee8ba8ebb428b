using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Ledoit and Wolf's (2004) shrinkage, estimated for each class on its own standardised features.</summary>
internal static class LedoitWolf
{
    /// <summary>The sum of the classes' shrunk scatter matrices, packed.</summary>
    public static double[] Scatter(Matrix residuals, IReadOnlyList<int> labels)
    {
        int size = residuals.Columns;
        double[] pooled = new double[Packed.Length(size)];
        foreach (var members in Enumerable.Range(0, labels.Count).GroupBy(row => labels[row]))
        {
            Matrix byFeature = Matrix.FromRows(size, [.. members.Select(row => residuals[row].ToArray())]).Transposed();
            double[] scatter = byFeature.Gram();
            double kept = 1 - Share(byFeature);
            // Shrinking a correlation matrix toward I leaves the variances alone.
            for (int i = 0; i < size; i++)
            {
                Span<double> offDiagonal = scatter.AsSpan(Packed.Length(i), i);
                TensorPrimitives.Multiply(offDiagonal, kept, offDiagonal);
            }
            TensorPrimitives.Add(pooled, scatter, pooled);
        }
        return pooled;
    }

    private static double Share(Matrix byFeature)
    {
        int count = byFeature.Columns;
        for (int j = 0; j < byFeature.Rows; j++)
        {
            double norm = TensorPrimitives.Norm(byFeature[j]);
            byFeature.ScaleRow(j, norm > 0 ? 1 / norm : 0);
        }
        double[] correlation = byFeature.Gram();
        double squares = TensorPrimitives.SumOfSquares<double>(correlation);
        double distanceToTarget = squares - Math.Pow(Packed.Trace(correlation), 2) / byFeature.Rows;

        Matrix byRow = byFeature.Transposed();
        double samplingError = -squares / count;
        for (int i = 0; i < count; i++)
            samplingError += Math.Pow(TensorPrimitives.SumOfSquares<double>(byRow[i]), 2);
        return distanceToTarget > 0 ? Math.Clamp(samplingError / distanceToTarget, 0, 1) : 0;
    }
}
