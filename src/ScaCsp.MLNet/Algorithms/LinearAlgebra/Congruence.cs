namespace ScaCsp.MLNet.Algorithms;

/// <summary>Computes M X Mᵀ for packed X without allocating. One thread at a time.</summary>
internal sealed class Congruence(Matrix map)
{
    private readonly Matrix _full = new(map.Columns, map.Columns);
    private readonly Matrix _half = new(map.Rows, map.Columns);
    private readonly Matrix _result = new(map.Rows, map.Rows);

    public double[] Apply(ReadOnlySpan<double> packed)
    {
        double[] result = new double[Packed.Length(map.Rows)];
        Apply(packed, result);
        return result;
    }

    public void Apply(ReadOnlySpan<double> packed, Span<double> result)
    {
        Packed.Unpack(packed, _full);
        Matrix.MultiplyTransposed(map, _full, _half);
        Matrix.MultiplyTransposed(_half, map, _result, lowerOnly: true);
        Packed.Pack(_result, result);
    }
}
