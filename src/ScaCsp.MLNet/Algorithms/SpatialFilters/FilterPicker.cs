namespace ScaCsp.MLNet.Algorithms;

/// <summary>A unit vector in the whitened space, with the eigenvalue and the name that say where it came from.</summary>
internal sealed record PickedFilter(double[] Vector, double Eigenvalue, string Name);

/// <summary>Picks filters among the eigenvectors of folded basis vectors.</summary>
internal static class FilterPicker
{
    /// <summary>Algorithm 1: so many filters from one direction of Sb's range.</summary>
    public static IEnumerable<PickedFilter> FromDirection(
        ReadOnlySpan<double> direction,
        int index,
        int count,
        FilterSelection selection
    )
    {
        var eigen = SymmetricEigen.Of(direction);
        double[] values = eigen.Values;
        IEnumerable<int> order = Enumerable.Range(0, values.Length);
        if (selection == FilterSelection.Magnitude)
        {
            order = order.OrderByDescending(k => Math.Abs(values[k])).Take(count);
        }
        else
        {
            int half = count / 2;
            int top = count % 2 == 1 && Math.Abs(values[half]) >= Math.Abs(values[^(half + 1)]) ? half + 1 : half;
            order = order.Take(top).Concat(order.TakeLast(count - top));
        }
        return order.Select(k => Pick(eigen, k, Subspaces.SbRange, index));
    }

    /// <summary>Algorithm 2: the eigenvectors with the largest |λ| over all the bases, or all if there are fewer.</summary>
    public static List<PickedFilter> Strongest(ScatterSpace space, IEnumerable<Subspaces> subspaces, int count)
    {
        int size = space.Whitener.Rows;
        var axes = subspaces
            .Select(subspace => (Subspace: subspace, Basis: space.Basis(subspace)))
            .SelectMany(entry => Enumerable.Range(0, entry.Basis.Rows).Select(row => (entry.Subspace, entry.Basis, Row: row)))
            .ToArray();
        var spectra = new Matrix(axes.Length, size);
        Workers.For(axes.Length, () =>
        {
            var solver = new SymmetricEigen(size);
            return axis => solver.Decompose(axes[axis].Basis[axes[axis].Row], withVectors: false).Values.CopyTo(spectra[axis]);
        });

        // Only the winners need eigenvectors.
        var eigen = new SymmetricEigen(size);
        return
        [
            .. Enumerable
                .Range(0, spectra.Values.Length)
                .OrderByDescending(i => Math.Abs(spectra.Values[i]))
                .Take(count)
                .Select(i =>
                {
                    var (subspace, basis, row) = axes[i / size];
                    return Pick(eigen.Decompose(basis[row]), i % size, subspace, row);
                }),
        ];
    }

    // "high1" has the axis's largest eigenvalue and "low1" its smallest.
    private static PickedFilter Pick(SymmetricEigen eigen, int k, Subspaces subspace, int axis)
    {
        int size = eigen.Values.Length;
        string end = 2 * k < size ? $"high{k + 1}" : $"low{size - k}";
        return new PickedFilter(eigen.Vectors[k].ToArray(), eigen.Values[k], $"{SubspaceNames.Of(subspace)}{axis + 1}.{end}");
    }
}
