namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// The ridge fit's scores for some trials, from products of trials alone. Those need no labels, so other labels cost very little.
/// It lacks the solver's last step, which favours strong filters.
/// </summary>
internal sealed class KernelScores
{
    private readonly RidgeSolver _solver;

    // For each block, a row for each training trial and a column for each scored one.
    private readonly Matrix[] _products;

    public KernelScores(RidgeSolver solver, IReadOnlyList<Matrix> scored)
    {
        (_solver, _products) = (solver, new Matrix[solver.Blocks.Count]);
        Workers.For(_products.Length, () => block => _products[block] = solver.Blocks[block].ProductsWith(scored));
    }

    /// <summary>A row for each class and a column for each scored trial.</summary>
    public Matrix Of(Targets targets, Matrix wanted)
    {
        var (weights, coefficients) = _solver.SolveByKernels(targets, wanted);
        var sum = new Matrix(_products[0].Rows, _products[0].Columns);
        foreach (var (products, weight) in _products.Zip(weights))
            Rows.AddScaled(sum.Values, weight, products.Values);
        return coefficients.Times(sum);
    }
}
