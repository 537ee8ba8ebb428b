using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// The directions (St + λI)⁻¹ (class mean − mean) across all views. The constructor does what needs no labels, and
/// <see cref="Solve"/> the rest, on any number of threads.
/// </summary>
internal sealed class RidgeSolver
{
    // In units of one trial's squared length. So its pull fades as trials are added, as a prior's does.
    private const double Ridge = 2;

    // What a block counts for without evidence, next to its z-score.
    private const double Doubt = 0.5;

    // The sensorimotor channels count once more, and by half with this many trials: more trials find the sources themselves.
    private const double SensorimotorTrials = 30;

    private const long MostKernelValues = 1 << 25;
    private const int MostSteps = 500;
    private const double Tolerance = 1e-7;

    private readonly Block[] _blocks;
    private readonly int _views,
        _length;

    /// <summary>Takes centred tangent vectors of at least two trials.</summary>
    public RidgeSolver(IReadOnlyList<Matrix> tangents, TrialLayout layout, IReadOnlyList<View> views)
    {
        (_views, _length) = (views.Count, tangents[0].Columns);
        int[]? sensorimotor = Sensorimotor.Entries(layout.ChannelNames);
        _blocks = new Block[sensorimotor is null ? _views : 2 * _views];

        // With more trials than coordinates, going through the trials is quicker than going through their kernel.
        long count = tangents.Count;
        bool keepKernels = count < _length * 4L && count * count / 2 * _blocks.Length <= MostKernelValues;
        Workers.For(_blocks.Length, () => index =>
        {
            var (isAll, view) = (index < _views, index % _views);
            double weight = views[view].Reliability(layout) * (isAll ? 1 : SensorimotorTrials / (SensorimotorTrials + count));
            _blocks[index] = new Block(tangents, view, isAll ? null : sensorimotor, weight, keepKernels);
        });
    }

    /// <summary>For each view, a direction for each class. They fit <paramref name="wanted"/>, which must be centred.</summary>
    public Matrix[] Solve(Targets targets, Matrix wanted)
    {
        double[] weights = Weigh(targets);
        Matrix coefficients = ConjugateGradients(KernelOf(weights), targets, wanted);
        var directions = new Matrix[_views];
        Workers.For(_views, () => view =>
        {
            directions[view] = new Matrix(wanted.Rows, _length);
            for (int i = view; i < _blocks.Length; i += _views)
                _blocks[i].AddTo(directions[view], weights[i], coefficients);
        });
        return directions;
    }

    // Solves (H K H + λI) α = wanted for all classes at once, where H centres.
    private static Matrix ConjugateGradients(Func<Matrix, Matrix> timesKernel, Targets targets, Matrix wanted)
    {
        Matrix solution = new(wanted.Rows, wanted.Columns),
            residual = wanted.Clone(),
            direction = wanted.Clone();
        double squares = TensorPrimitives.SumOfSquares<double>(residual.Values),
            enough = Tolerance * Tolerance * squares;
        for (int step = 0; step < MostSteps && squares > enough; step++)
        {
            Matrix product = timesKernel(direction);
            targets.Centre(product);
            Rows.AddScaled(product.Values, Ridge, direction.Values);
            double length = squares / Rows.Dot(direction.Values, product.Values),
                before = squares;
            Rows.AddScaled(solution.Values, length, direction.Values);
            Rows.AddScaled(residual.Values, -length, product.Values);
            squares = TensorPrimitives.SumOfSquares<double>(residual.Values);
            TensorPrimitives.MultiplyAdd<double>(direction.Values, squares / before, residual.Values, direction.Values);
        }
        return solution;
    }

    // The factors on the blocks' kernels, whose sum then has a mean diagonal of 1.
    private double[] Weigh(Targets targets)
    {
        double?[] evidence = new double?[_blocks.Length];
        Workers.For(_blocks.Length, () => i => evidence[i] = _blocks[i].Evidence(targets));
        if (Array.TrueForAll(evidence, score => score is null))
            throw ScaCspSolver.IdenticalClasses();
        double[] weights = [.. _blocks.Zip(evidence, (block, score) => block.Weight * (Math.Max(0, score ?? 0) + Doubt))];
        double total = weights.Sum();
        return [.. _blocks.Zip(weights, (block, weight) => block.Scale * weight / total)];
    }

    private Func<Matrix, Matrix> KernelOf(double[] weights)
    {
        if (_blocks[0].Kernel is { } first)
        {
            double[] sum = new double[first.Length];
            foreach (var (block, weight) in _blocks.Zip(weights))
                Rows.AddScaled(sum, weight, block.Kernel);
            Matrix kernel = Packed.Unpack(sum);
            return coefficients => coefficients.TimesTransposed(kernel);
        }
        return coefficients =>
        {
            var products = new Matrix[_blocks.Length];
            Workers.For(products.Length, () => i => products[i] = _blocks[i].Multiply(coefficients));
            var sum = new Matrix(coefficients.Rows, coefficients.Columns);
            foreach (var (product, weight) in products.Zip(weights))
                Rows.AddScaled(sum.Values, weight, product.Values);
            return sum;
        };
    }
}
