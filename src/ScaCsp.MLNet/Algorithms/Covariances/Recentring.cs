namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Maps covariances C to R^-½ C R^-½ for a reference R that can follow the data. The symmetric root, unlike other
/// whiteners, leaves every recording in the same orientation. Allocates nothing once warm; one thread at a time.
/// </summary>
internal sealed class Recentring
{
    private readonly Matrix _whitener,
        _transposed,
        _square,
        _half,
        _root;
    private readonly Congruence _whiten,
        _recentre;
    private readonly SymmetricEigen _eigen;
    private readonly double[] _packed;

    /// <summary>Starts at the reference that <paramref name="whitener"/> whitens.</summary>
    public Recentring(Matrix whitener)
    {
        int rank = whitener.Rows,
            channels = whitener.Columns;
        (_whitener, _transposed) = (whitener.Clone(), new Matrix(channels, rank));
        (_square, _half, _root) = (new Matrix(rank, rank), new Matrix(channels, rank), new Matrix(channels, channels));
        (_whiten, _recentre) = (new Congruence(_whitener), new Congruence(_root));
        (_eigen, _packed) = (new SymmetricEigen(rank), new double[Packed.Length(rank)]);
        UpdateRoot();
    }

    public void Apply(ReadOnlySpan<double> covariance, Span<double> recentred) => _recentre.Apply(covariance, recentred);

    /// <summary>
    /// Moves the reference a share of the way to a covariance. Toward a singular one the step is always arithmetic.
    /// </summary>
    public void MoveToward(ReadOnlySpan<double> covariance, double share, bool geometric)
    {
        _whiten.Apply(covariance, _packed);
        _eigen.Decompose(_packed);
        geometric &= TangentMap.IsPositive(_eigen, margin: 1e3);
        Matrix.MultiplyTransposed(_eigen.Vectors, _transposed, _whitener);
        for (int k = 0; k < _whitener.Rows; k++)
        {
            double value = Math.Max(0, _eigen.Values[k]);
            _whitener.ScaleRow(k, 1 / Math.Sqrt(geometric ? Math.Pow(value, share) : 1 - share + share * value));
        }
        UpdateRoot();
    }

    // R^-½ = Mᵀ (M Mᵀ)^-½ M, which also holds inside the range of a singular R.
    private void UpdateRoot()
    {
        _whitener.TransposeInto(_transposed);
        Matrix.MultiplyTransposed(_whitener, _whitener, _square, lowerOnly: true);
        Packed.Pack(_square, _packed);
        _eigen.Decompose(_packed).Compose(static value => value > 0 ? 1 / Math.Sqrt(value) : 0, _packed);
        Packed.Unpack(_packed, _square);
        Matrix.MultiplyTransposed(_transposed, _square, _half);
        Matrix.MultiplyTransposed(_half, _transposed, _root);
    }
}
