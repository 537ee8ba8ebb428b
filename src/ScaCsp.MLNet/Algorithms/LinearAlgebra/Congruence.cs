namespace ScaCsp.MLNet.Algorithms;

/// <summary>Computes M X Mᵀ for packed X without allocating. M is read anew at each call.</summary>
internal sealed class Congruence(Matrix map)
{
    /// <summary>M X Mᵀ for a full symmetric X, given Mᵀ.</summary>
    public static void Apply(Panel<double> transposedMap, Panel<double> full, Span<double> packed, Kernels<double> kernels)
    {
        using Panel<double> half = new(full.Rows, transposedMap.Columns),
            result = new(transposedMap.Columns, transposedMap.Columns);
        kernels.Multiply(full, transposedMap, half, lowerOnly: false);
        kernels.Multiply(transposedMap.Transposed(), half, result, lowerOnly: true);
        Packed.Pack(result.Values, result.Rows, result.Stride, packed);
    }

    public double[] Apply(ReadOnlySpan<double> packed)
    {
        double[] result = new double[Packed.Length(map.Rows)];
        Apply(packed, result);
        return result;
    }

    public void Apply(ReadOnlySpan<double> packed, Span<double> result)
    {
        using Panel<double> full = new(map.Columns, map.Columns),
            transposed = new(map.Columns, map.Rows);
        Packed.Unpack(packed, full);
        transposed.Fill(map.Strided.Transposed());
        Apply(transposed, full, result, Kernels<double>.Fastest);
    }
}
