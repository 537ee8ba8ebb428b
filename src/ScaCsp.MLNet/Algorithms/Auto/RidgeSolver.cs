using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// The directions (St + λI)⁻¹ (class mean − mean) across all views. The constructor does what needs no labels, and
/// <see cref="Solve"/> the rest, on any number of threads.
/// </summary>
internal sealed class RidgeSolver
{
    // λ is this times √trials, in units of one trial's squared length. Choosing it from the data scored no better.
    private const double Ridge = 1.0 / 6;

    // What a block counts for without evidence, next to its z-score.
    private const double Doubt = 0.25;

    // The sensorimotor channels count once more, and by half with this many trials a recording: more find its own sources.
    private const double SensorimotorTrials = 10;

    private const double CubeShare = 1.0 / 3;
    private const long MostKernelValues = 1 << 25;
    private const int MostSteps = 500;
    private const double Tolerance = 1e-7;

    private readonly Block[] _blocks;
    private readonly int _views,
        _length;

    /// <summary>
    /// Takes centred tangent vectors of at least two trials, from so many aligned recordings. Views may count unequally.
    /// </summary>
    public RidgeSolver(
        IReadOnlyList<Matrix> tangents,
        TrialLayout layout,
        IReadOnlyList<View> views,
        int recordings,
        double[]? viewWeights = null
    )
    {
        (_views, _length) = (views.Count, tangents[0].Columns);
        int[]? sensorimotor = Sensorimotor.Entries(layout.ChannelNames);
        _blocks = new Block[sensorimotor is null ? _views : 2 * _views];

        // With more trials than coordinates, going through the trials is quicker than going through their kernel.
        long count = tangents.Count;
        bool keepKernels = count < _length * 4L && count * count / 2 * _blocks.Length <= MostKernelValues;
        double sensorimotorWeight = SensorimotorTrials / (SensorimotorTrials + (double)count / recordings);
        Workers.For(
            _blocks.Length,
            () =>
                index =>
                {
                    var (isAll, view) = (index < _views, index % _views);
                    double weight =
                        views[view].Reliability(layout) * (isAll ? 1 : sensorimotorWeight) * (viewWeights?[view] ?? 1);
                    _blocks[index] = new Block(tangents, view, isAll ? null : sensorimotor, weight, keepKernels);
                }
        );
    }

    public IReadOnlyList<Block> Blocks => _blocks;

    /// <summary>The factor on each block's kernel, and each class's coefficient of each trial.</summary>
    public (double[] Weights, Matrix Coefficients) SolveByKernels(Targets targets, Matrix wanted)
    {
        double[]? pairs = _blocks[0].Kernel is null ? null : targets.Values.Transposed().Gram();
        double[] weights = Weigh([.. _blocks.Select(block => block.Evidence(targets, pairs))]);
        return (weights, ConjugateGradients(KernelOf(weights), targets, wanted));
    }

    /// <summary>For each view, a direction for each class. They fit <paramref name="wanted"/>, which must be centred.</summary>
    public Matrix[] Solve(Targets targets, Matrix wanted)
    {
        double?[] evidence = new double?[_blocks.Length];
        Workers.For(_blocks.Length, () => i => evidence[i] = _blocks[i].Evidence(targets));
        double[] weights = Weigh(evidence);
        Matrix coefficients = ConjugateGradients(KernelOf(weights), targets, wanted);
        var directions = new Matrix[_views];
        Workers.For(
            _views,
            () =>
                view =>
                {
                    directions[view] = new Matrix(wanted.Rows, _length);
                    for (int i = view; i < _blocks.Length; i += _views)
                        _blocks[i].AddTo(directions[view], weights[i], coefficients);
                    FavourStrongFilters(directions[view]);
                }
        );
        return directions;
    }

    // A direction's strong filters are mostly signal and its faint ones noise. Cubing it is a soft way to keep only the strong,
    // as scaCSP does.
    private static void FavourStrongFilters(Matrix directions)
    {
        for (int k = 0; k < directions.Rows; k++)
        {
            double[] cube = new Congruence(Packed.Unpack(directions[k])).Apply(directions[k]);
            double ratio = TensorPrimitives.Norm<double>(directions[k]) / TensorPrimitives.Norm<double>(cube);
            directions.ScaleRow(k, 1 - CubeShare);
            Rows.AddScaled(directions[k], double.IsFinite(ratio) ? CubeShare * ratio : 0, cube);
        }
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
            Rows.AddScaled(product.Values, Ridge * Math.Sqrt(targets.Count), direction.Values);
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
    private double[] Weigh(double?[] evidence)
    {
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
