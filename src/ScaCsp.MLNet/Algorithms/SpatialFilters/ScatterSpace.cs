using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// The whitened, vectorised training covariances r, and the subspaces of their scatter matrices Sb, Sw and St.
/// The matrices themselves are never formed. One thread at a time.
/// </summary>
internal sealed class ScatterSpace
{
    private readonly TrainingSet _set;
    private readonly Lazy<Matrix> _points;
    private readonly Dictionary<Subspaces, PrincipalAxes> _axes = [];
    private readonly Matrix _classMeans;
    private readonly double _rounding;

    private ScatterSpace(TrainingSet set, Matrix whitener, Matrix classMeans, Func<Matrix> points, bool tangent)
    {
        (_set, Whitener, _classMeans, _points) = (set, whitener, classMeans, new Lazy<Matrix>(points));
        int count = set.Counts.Sum();
        Mean = new double[classMeans.Columns];
        for (int k = 0; k < set.ClassCount; k++)
            Rows.AddScaled(Mean, (double)set.Counts[k] / count, classMeans[k]);
        // Differences below single precision are not differences. Logarithms turn relative errors into absolute ones.
        _rounding = 1e-14 * count * (tangent ? whitener.Rows : TensorPrimitives.SumOfSquares<double>(Mean));
    }

    public Matrix Whitener { get; }

    public double[] Mean { get; }

    public static ScatterSpace Whitened(TrainingSet set, Matrix whitener)
    {
        var whiten = new Congruence(whitener);
        var means = new Matrix(set.ClassCount, Packed.Length(whitener.Rows));
        for (int k = 0; k < set.ClassCount; k++)
            whiten.Apply(set.Means[k], means[k]);
        return new ScatterSpace(set, whitener, means, () => WhitenAll(set.Trials, whitener), tangent: false);
    }

    public static ScatterSpace Tangent(TrainingSet set)
    {
        GeometricMean mean = set.Centre ?? GeometricMean.Of(set.Trials, set.Whitener);
        Matrix classMeans = ClassStatistics.Means(mean.Tangents, set.Labels, set.ClassCount).Means;
        return new ScatterSpace(set, mean.Whitener, classMeans, () => mean.Tangents, tangent: true);
    }

    /// <summary>
    /// The packed matrices whose eigenvectors are a subspace's filters. For a null space that holds training data,
    /// these are the principal axes of that data.
    /// </summary>
    public Matrix Basis(Subspaces subspace) => subspace == Subspaces.StNull ? TotalNullBasis() : Axes(subspace).Basis;

    /// <summary>Whether no symmetric matrix but zero lies in the subspace: for a null space, the paper's "semi-empty".</summary>
    public bool IsEmpty(Subspaces subspace) => Basis(RangeOf(subspace)).Rows == (RangeOf(subspace) == subspace ? 0 : Mean.Length);

    /// <summary>The part of each row that lies in a subspace.</summary>
    public Matrix Project(Matrix rows, Subspaces subspace) =>
        RangeOf(subspace) == subspace ? rows.ProjectedOnto(Basis(subspace)) : rows.ProjectedOff(Basis(RangeOf(subspace)));

    public PrincipalAxes Axes(Subspaces subspace)
    {
        if (!_axes.TryGetValue(subspace, out var axes))
            _axes[subspace] = axes = Oriented(FindAxes(subspace));
        return axes;
    }

    private static Subspaces RangeOf(Subspaces subspace) =>
        subspace switch
        {
            Subspaces.SbNull => Subspaces.SbRange,
            Subspaces.SwNull => Subspaces.SwRange,
            Subspaces.StNull => Subspaces.StRange,
            _ => subspace,
        };

    private static Matrix WhitenAll(IReadOnlyList<double[]> trials, Matrix whitener)
    {
        var points = new Matrix(trials.Count, Packed.Length(whitener.Rows));
        Workers.For(trials.Count, () =>
        {
            var whiten = new Congruence(whitener);
            return trial => whiten.Apply(trials[trial], points[trial]);
        });
        return points;
    }

    private PrincipalAxes FindAxes(Subspaces subspace) =>
        subspace switch
        {
            Subspaces.SbRange => PrincipalAxes.Of(ClassOffsets(), _rounding),
            Subspaces.SwRange => PrincipalAxes.Of(ClassStatistics.Residuals(_points.Value, _set.Labels, _classMeans), _rounding),
            Subspaces.StRange => PrincipalAxes.Of(Centred(_points.Value), _rounding),
            Subspaces.SbNull => NullAxes(Centred(_points.Value), subspace),
            // Inside Sw's null space every trial sits on its class mean.
            Subspaces.SwNull => NullAxes(ClassOffsets(), subspace),
            _ => throw new ArgumentOutOfRangeException(nameof(subspace)),
        };

    private PrincipalAxes NullAxes(Matrix rows, Subspaces subspace) =>
        PrincipalAxes.Of(
            Project(rows, subspace),
            Math.Max(_rounding, PrincipalAxes.Zero * TensorPrimitives.SumOfSquares<double>(rows.Values) / rows.Rows)
        );

    // An axis has no sign of its own: let it point toward the first class that it separates from the mean.
    private PrincipalAxes Oriented(PrincipalAxes axes)
    {
        Matrix positions = axes.Basis.TimesTransposed(ClassOffsets());
        for (int axis = 0; axis < positions.Rows; axis++)
        {
            double negligible = 1e-6 * TensorPrimitives.Norm(positions[axis]);
            if (positions[axis].ToArray().FirstOrDefault(position => Math.Abs(position) > negligible) < 0)
                axes.Basis.ScaleRow(axis, -1);
        }
        return axes;
    }

    private Matrix Centred(Matrix rows)
    {
        var centred = new Matrix(rows.Rows, rows.Columns);
        for (int row = 0; row < rows.Rows; row++)
            TensorPrimitives.Subtract(rows[row], Mean, centred[row]);
        return centred;
    }

    private Matrix ClassOffsets()
    {
        Matrix offsets = Centred(_classMeans);
        for (int k = 0; k < offsets.Rows; k++)
            offsets.ScaleRow(k, Math.Sqrt(_set.Counts[k]));
        return offsets;
    }

    // No training data lie in St's null space, so the composite's principal axes stand in for theirs.
    private Matrix TotalNullBasis()
    {
        Matrix parts = Project(Packed.OuterProducts(SymmetricEigen.Of(Whitener.Gram()).Vectors), Subspaces.StNull);
        var basis = new List<double[]>();
        for (int row = 0; row < parts.Rows; row++)
        {
            double norm = TensorPrimitives.Norm(parts[row]);
            parts.ScaleRow(row, 1 / norm);
            if (norm * norm > PrincipalAxes.Zero)
                basis.Add(parts[row].ToArray());
        }
        return Matrix.FromRows(parts.Columns, basis);
    }
}
