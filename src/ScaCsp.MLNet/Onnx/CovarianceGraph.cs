using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Onnx;

/// <summary>Covariances in a graph, as trials × size × size.</summary>
internal static class CovarianceGraph
{
    /// <summary>
    /// The covariance of trials or given covariances, in the coordinates of a basis if there is one. Trials are projected
    /// first: single precision then loses a weak direction by its amplitude, not by its power.
    /// </summary>
    public static Tensor Covariance(this Tensor rows, TrialLayout layout, Matrix? basis = null)
    {
        if (layout.IsCovariance)
        {
            Tensor symmetric = (rows + rows.Transposed()) * 0.5;
            return basis is null ? symmetric : symmetric.Congruence(rows.Constant(basis));
        }
        Tensor signals = rows.Centred(layout.Samples);
        if (basis is not null)
            signals = rows.Constant(basis).Times(signals);
        return signals.Times(signals.Transposed()) * (1.0 / (layout.Samples - 1));
    }

    /// <summary>Without each channel's mean.</summary>
    public static Tensor Centred(this Tensor rows, int samples)
    {
        Tensor near = rows.FromFirstSample();
        return near - near.Sum(2) * (1.0 / samples);
    }

    /// <summary>M C Mᵀ.</summary>
    public static Tensor Congruence(this Tensor covariances, Tensor map) => map.Times(map.Times(covariances).Transposed());

    /// <summary>As trials × 1 × 1.</summary>
    public static Tensor Trace(this Tensor matrices, int size) => (matrices * matrices.Identity(size)).Sum(1, 2);

    /// <summary>See <see cref="CovarianceShrinker"/>.</summary>
    public static Tensor Shrunk(this Tensor covariances, int size, Shrinkage shrinkage, int samples = 0)
    {
        Tensor trace = covariances.Trace(size),
            target = covariances.Identity(size) * (trace * (1.0 / size));
        Tensor share = shrinkage.IsAutomatic ? OasShare(covariances / trace, size, samples) : trace.Constant(shrinkage.Share);
        return covariances + (target - covariances) * share;
    }

    /// <summary>As trials × <see cref="Packed"/> entries.</summary>
    public static Tensor Pack(this Tensor matrices, int size)
    {
        (int Row, int Column)[] lower =
        [
            .. Enumerable.Range(0, size).SelectMany(row => Enumerable.Range(0, row + 1), (row, column) => (row, column)),
        ];
        Tensor entries = matrices.Reshape(size * size).Take(1, lower.Select(at => at.Row * size + at.Column));
        return entries * entries.Constant([.. lower.Select(at => at.Row == at.Column ? 1 : Packed.OffDiagonal)]);
    }

    // On matrices of trace 1, because the square of a variance in volts or tesla may be below single precision's range.
    private static Tensor OasShare(Tensor unitTrace, int size, int samples)
    {
        Tensor squares = (unitTrace * unitTrace).Sum(1, 2),
            needed = squares + 1,
            spread = (squares + -1.0 / size) * (samples + 1.0);
        return spread.IfAbove(needed, needed / spread, spread.Constant(1));
    }
}
