namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// The eigenvectors of XᵀX with a non-zero eigenvalue, largest first, found through the smaller of XᵀX and X Xᵀ.
/// </summary>
internal sealed record PrincipalAxes(Matrix Basis, double[] Values)
{
    /// <summary>An eigenvalue below this share of the largest is rounding error.</summary>
    public const double Zero = 1e-10;

    /// <summary>Eigenvalues up to <paramref name="floor"/> count as zero even if they are the largest.</summary>
    public static PrincipalAxes Of(Matrix rows, double floor)
    {
        bool fewRows = rows.Rows <= rows.Columns;
        var eigen = SymmetricEigen.Of(fewRows ? rows.Gram() : rows.Transposed().Gram());
        int rank = eigen.CountAbove(Math.Max(floor, Zero * eigen.Values[0]));
        Matrix basis = fewRows
            ? eigen.ScaledVectors(rank, value => 1 / Math.Sqrt(value)).Times(rows)
            : eigen.Vectors.FirstRows(rank);
        return new PrincipalAxes(basis, eigen.Values[..rank]);
    }
}
