namespace ScaCsp.MLNet.Algorithms;

/// <summary>logm(M C Mᵀ): a covariance in the tangent space at the point that M whitens. One thread at a time.</summary>
internal sealed class TangentMap(Matrix whitener)
{
    private readonly Congruence _whiten = new(whitener);
    private readonly SymmetricEigen _eigen = new(whitener.Rows);

    /// <summary>Whether a whitened covariance is far enough from singular to have a logarithm.</summary>
    public static bool IsPositive(SymmetricEigen eigen, double margin = 1) => eigen.Values[^1] > 1e-9 * margin * eigen.Values[0];

    public bool TryApply(ReadOnlySpan<double> covariance, Span<double> tangent)
    {
        _whiten.Apply(covariance, tangent);
        if (!IsPositive(_eigen.Decompose(tangent)))
            return false;
        _eigen.Compose(static value => Math.Log(value), tangent);
        return true;
    }
}
