namespace ScaCsp.MLNet.IO;

/// <summary>
/// A smooth surface through the electrodes' values. Its kernel (Matérn 3/2) decays, so that parts of the head without
/// electrodes tend to zero instead of showing an invented trend.
/// </summary>
internal sealed class ScalpSurface
{
    // About the distance between 10-20 neighbours.
    private const double Reach = 0.35;

    // Keeps the system solvable when electrodes all but coincide.
    private const double Ridge = 1e-6;

    private readonly ScalpPoint[] _points;
    private readonly double[] _weights;

    public ScalpSurface(IReadOnlyList<(ScalpPoint At, double Value)> electrodes)
    {
        _points = [.. electrodes.Select(electrode => electrode.At)];
        _weights = [.. electrodes.Select(electrode => electrode.Value)];
        Solve([.. _points.Select((a, i) => _points.Select((b, j) => Kernel(a, b) + (i == j ? Ridge : 0)).ToArray())], _weights);
    }

    public double At(ScalpPoint point)
    {
        double sum = 0;
        for (int i = 0; i < _points.Length; i++)
            sum += _weights[i] * Kernel(point, _points[i]);
        return sum;
    }

    private static double Kernel(ScalpPoint a, ScalpPoint b)
    {
        double distance = a.DistanceTo(b) / Reach;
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
