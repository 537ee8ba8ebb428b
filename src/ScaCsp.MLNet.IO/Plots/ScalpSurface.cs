namespace ScaCsp.MLNet.IO;

/// <summary>
/// A smooth surface through the electrodes' values. Its kernel (Matérn 3/2) decays, so that parts of the head without
/// electrodes tend to zero instead of showing an invented trend.
/// </summary>
internal sealed class ScalpSurface
{
    // Keeps the system solvable when electrodes all but coincide.
    private const double Ridge = 1e-6;

    private readonly ScalpPoint[] _points;
    private readonly double[] _weights;
    private readonly double _reach;

    public ScalpSurface(IReadOnlyList<(ScalpPoint At, double Value)> electrodes)
    {
        _points = [.. electrodes.Select(electrode => electrode.At)];
        _weights = [.. electrodes.Select(electrode => electrode.Value)];
        // The typical distance between neighbours: a sparse cap gets no dents, and a dense patch does not colour the whole head.
        _reach = _points.Average(point => _points.Where(other => other != point).Min(point.DistanceTo));
        Solve([.. _points.Select((a, i) => _points.Select((b, j) => Kernel(a, b) + (i == j ? Ridge : 0)).ToArray())], _weights);
    }

    public double At(ScalpPoint point)
    {
        double sum = 0;
        for (int i = 0; i < _points.Length; i++)
            sum += _weights[i] * Kernel(point, _points[i]);
        return sum;
    }

    private double Kernel(ScalpPoint a, ScalpPoint b)
    {
        double distance = a.DistanceTo(b) / _reach;
        return (1 + distance) * Math.Exp(-distance);
    }

    // Gauss-Jordan in place. The matrix is positive definite, so it needs no pivoting.
    private static void Solve(double[][] matrix, double[] values)
    {
        for (int pivot = 0; pivot < values.Length; pivot++)
        {
            for (int row = 0; row < values.Length; row++)
            {
                double factor = row == pivot ? 0 : matrix[row][pivot] / matrix[pivot][pivot];
                for (int column = pivot; column < values.Length; column++)
                    matrix[row][column] -= factor * matrix[pivot][column];
                values[row] -= factor * values[pivot];
            }
        }
        for (int row = 0; row < values.Length; row++)
            values[row] /= matrix[row][row];
    }
}
