using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Class means of labelled rows, and the rows' deviations from them.</summary>
internal static class ClassStatistics
{
    /// <summary>A class without rows has a mean of zero.</summary>
    public static (Matrix Means, int[] Counts) Means(Matrix rows, IReadOnlyList<int> labels, int classCount)
    {
        var means = new Matrix(classCount, rows.Columns);
        int[] counts = new int[classCount];
        for (int i = 0; i < rows.Rows; i++)
        {
            TensorPrimitives.Add(means[labels[i]], rows[i], means[labels[i]]);
            counts[labels[i]]++;
        }
        for (int k = 0; k < classCount; k++)
            means.ScaleRow(k, 1.0 / Math.Max(1, counts[k]));
        return (means, counts);
    }

    /// <summary>Each column's standard deviation inside the classes, and that of its class means.</summary>
    public static (double Within, double Between)[] Spreads(Matrix rows, IReadOnlyList<int> labels, Matrix means)
    {
        double[] centre = rows.MeanRow(),
            within = new double[rows.Columns],
            between = new double[rows.Columns];
        for (int i = 0; i < rows.Rows; i++)
        {
            Span<double> row = rows[i],
                mean = means[labels[i]];
            for (int j = 0; j < row.Length; j++)
            {
                within[j] += (row[j] - mean[j]) * (row[j] - mean[j]);
                between[j] += (mean[j] - centre[j]) * (mean[j] - centre[j]);
            }
        }
        return [.. within.Select((sum, j) => (Math.Sqrt(sum / rows.Rows), Math.Sqrt(between[j] / rows.Rows)))];
    }

    public static Matrix Residuals(Matrix rows, IReadOnlyList<int> labels, Matrix means)
    {
        var residuals = new Matrix(rows.Rows, rows.Columns);
        for (int i = 0; i < rows.Rows; i++)
            TensorPrimitives.Subtract(rows[i], means[labels[i]], residuals[i]);
        return residuals;
    }
}
