namespace ScaCsp.MLNet.Algorithms;

/// <summary>A symmetric matrix as Bᵀ T B, with T tridiagonal and B orthogonal, in pooled memory.</summary>
internal readonly ref struct Tridiagonal
{
    private readonly Kernels<double> _kernels;
    private readonly Panel<double> _matrix,
        _bands;

    /// <summary>Reduces the matrix divided by a scale, which must bring it near 1 so that every square stays in range.</summary>
    public Tridiagonal(ReadOnlySpan<double> packed, int size, double scale, Kernels<double> kernels)
    {
        _kernels = kernels;
        _matrix = new Panel<double>(size, size);
        _bands = new Panel<double>(2, size);
        Packed.Unpack(packed, _matrix, 1 / scale);
        kernels.Tridiagonalise(_matrix, Diagonal, OffDiagonal);
    }

    public Span<double> Diagonal => _bands[0];

    public Span<double> OffDiagonal => _bands[1][..^1];

    /// <summary>Forms B, in the place of the reflectors: call it once, and do not dispose of the result.</summary>
    public Panel<double> FormBasis()
    {
        using var product = new Panel<double>(_matrix.Rows, _matrix.Rows);
        _kernels.MultiplyReflectors(_matrix, product);
        _matrix.Fill(product.Transposed());
        return _matrix;
    }

    public void Dispose()
    {
        _matrix.Dispose();
        _bands.Dispose();
    }
}
