using System.Numerics;
using System.Runtime.Intrinsics;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>The hot loops over row-major <see cref="float"/> or <see cref="double"/> matrices, at one vector width.</summary>
internal abstract class Kernels<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>Filters that <see cref="ProjectedVariances"/> keeps in registers at once.</summary>
    public const int FilterBlock = 6;

    /// <summary><see cref="SumInverses"/> takes a multiple of this many shifts: the doubles in the widest vector.</summary>
    public const int InverseBlock = 8;

    public static Kernels<T> Scalar { get; } = new VectorKernels<T, T, OneLane<T>>();

    public static Kernels<T> Fastest { get; } =
        Vector512.IsHardwareAccelerated ? OfWidth(512)
        : Vector256.IsHardwareAccelerated ? OfWidth(256)
        : Vector128.IsHardwareAccelerated ? OfWidth(128)
        : Scalar;

    /// <summary>The channels in a frame of <see cref="Filter"/>.</summary>
    public abstract int FilterChannels { get; }

    public static Kernels<T> OfWidth(int bits) =>
        bits switch
        {
            512 => new VectorKernels<T, Vector512<T>, Lanes512<T>>(),
            256 => new VectorKernels<T, Vector256<T>, Lanes256<T>>(),
            128 => new VectorKernels<T, Vector128<T>, Lanes128<T>>(),
            _ => Scalar,
        };

    /// <summary>
    /// Adds A Bᵀ to the product, for matrices whose rows have <paramref name="length"/> values.
    /// With <paramref name="lowerOnly"/>, entries above the diagonal are left undefined.
    /// </summary>
    public abstract void AddRowProducts(ReadOnlySpan<T> a, ReadOnlySpan<T> b, int length, Span<T> product, bool lowerOnly);

    /// <summary>
    /// The variance of each filter's output, without storing the output. The filters are laid out as
    /// [block][channel][<see cref="FilterBlock"/>], and there is one variance for each place in the blocks.
    /// </summary>
    public abstract void ProjectedVariances(ReadOnlySpan<T> trial, int channels, ReadOnlySpan<T> filters, Span<double> variances);

    /// <summary>A B. With <paramref name="lowerOnly"/>, entries above the diagonal are left undefined.</summary>
    public abstract void Multiply(Strided<T> a, Panel<T> b, Panel<T> product, bool lowerOnly);

    /// <summary>Finds T in A = Q T Qᵀ for a symmetric A of about unit scale, and leaves Q's reflectors in its place.</summary>
    public abstract void Tridiagonalise(Panel<T> matrix, Span<T> diagonal, Span<T> offDiagonal);

    /// <summary>Forms the Q of <see cref="Tridiagonalise"/>.</summary>
    public abstract void MultiplyReflectors(Panel<T> reflectors, Panel<T> product);

    /// <summary>One QR step with Wilkinson's shift on a tridiagonal matrix. The rows, of a panel, are rotated along.</summary>
    public abstract void QrStep(Span<T> d, Span<T> e, Span<T> rows, int stride, int length);

    /// <summary>The lower triangle of Σ weight · (T + shift · I)⁻¹, for a positive definite tridiagonal T.</summary>
    public abstract void SumInverses(Span<T> d, Span<T> e, Span<T> shifts, Span<T> weights, Panel<T> sum);

    /// <summary>Runs frames through a band-pass from its steady state. The output may be the input.</summary>
    public abstract void Filter(ReadOnlySpan<Section> sections, ReadOnlySpan<T> input, Span<T> output, bool backward);
}
