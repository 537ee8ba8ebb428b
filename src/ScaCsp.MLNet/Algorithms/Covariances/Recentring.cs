namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Maps covariances C to R^-½ C R^-½, for a reference R that is given by a whitener. The symmetric root, unlike other
/// whiteners, leaves every recording in the same orientation. Allocates nothing once warm; one thread at a time.
/// </summary>
internal sealed class Recentring
{
    // In variance, along any one direction. Clean trials ask for less, unless they are the first of another person.
    private const double LargestMove = 32;

    private readonly Matrix _whitener,
        _transposed,
        _square,
        _half,
        _root;
    private readonly Congruence _whiten,
        _recentre;
    private readonly SymmetricEigen _eigen;
    private readonly double[] _packed;

    public Recentring(int rank, int channels)
    {
        (_whitener, _transposed) = (new Matrix(rank, channels), new Matrix(channels, rank));
        (_square, _half, _root) = (new Matrix(rank, rank), new Matrix(channels, rank), new Matrix(channels, channels));
        (_whiten, _recentre) = (new Congruence(_whitener), new Congruence(_root));
        (_eigen, _packed) = (new SymmetricEigen(rank), new double[Packed.Length(rank)]);
    }

    /// <summary>Takes the reference that M whitens. R^-½ = Mᵀ (M Mᵀ)^-½ M also holds inside the range of a singular R.</summary>
    public void CentreOn(Matrix whitener)
    {
        whitener.Values.CopyTo(_whitener.Values, 0);
        _whitener.TransposeInto(_transposed);
        Matrix.MultiplyTransposed(_whitener, _whitener, _square, lowerOnly: true);
        Packed.Pack(_square, _packed);
        _eigen.Decompose(_packed).Compose(static value => value > 0 ? 1 / Math.Sqrt(value) : 0, _packed);
        Packed.Unpack(_packed, _square);
        Matrix.MultiplyTransposed(_transposed, _square, _half);
        Matrix.MultiplyTransposed(_half, _transposed, _root);
    }

    public void Apply(ReadOnlySpan<double> covariance, Span<double> recentred) => _recentre.Apply(covariance, recentred);

    /// <summary>
    /// Writes the whitener of the point a share of the way from the reference to a covariance. Toward a singular one the step
    /// is always arithmetic.
    /// </summary>
    public void StepToward(ReadOnlySpan<double> covariance, double share, bool geometric, Matrix moved)
    {
        _whiten.Apply(covariance, _packed);
        _eigen.Decompose(_packed);
        geometric &= TangentMap.IsPositive(_eigen, margin: 1e3);
        Matrix.MultiplyTransposed(_eigen.Vectors, _transposed, moved);
        for (int k = 0; k < moved.Rows; k++)
        {
            double value = Math.Max(0, _eigen.Values[k]),
                move = geometric ? Math.Pow(value, share) : 1 - share + share * value;
            moved.ScaleRow(k, 1 / Math.Sqrt(Math.Clamp(move, 1 / LargestMove, LargestMove)));
        }
    }
}
