namespace ScaCsp.MLNet.Algorithms;

/// <summary>logm(M C Mᵀ): a covariance in the tangent space at the point that M whitens. One thread at a time.</summary>
internal sealed class TangentMap(Matrix whitener)
{
    private readonly Congruence _whiten = new(whitener);
    private SymmetricEigen? _eigen;

    /// <summary>Whether a whitened covariance is far enough from singular to have a logarithm.</summary>
    public static bool IsPositive(SymmetricEigen eigen, double margin = 1) =>
        eigen.Values[^1] > Logarithm.Singular * margin * eigen.Values[0];

    /// <summary>Allocates nothing, except for the first covariance that is singular or nearly so.</summary>
    public bool TryApply(ReadOnlySpan<double> covariance, Span<double> tangent)
    {
        _whiten.Apply(covariance, tangent);
        if (Logarithm.TryApply(tangent, Kernels<double>.Fastest))
            return true;
        _eigen ??= new SymmetricEigen(whitener.Rows);
        if (!IsPositive(_eigen.Decompose(tangent)))
            return false;
        _eigen.Compose(static value => Math.Log(value), tangent);
        return true;
    }
}
