using System.Numerics;
using System.Runtime.Intrinsics;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>The hot loops over row-major <see cref="float"/> or <see cref="double"/> matrices, at one vector width.</summary>
internal abstract class Kernels<T>
    where T : unmanaged, INumber<T>
{
    /// <summary>Filters that <see cref="ProjectedVariances"/> keeps in registers at once.</summary>
    public const int FilterBlock = 6;

    public static Kernels<T> Scalar { get; } = new VectorKernels<T, T, OneLane<T>>();

    public static Kernels<T> Fastest { get; } =
        Vector512.IsHardwareAccelerated ? OfWidth(512)
        : Vector256.IsHardwareAccelerated ? OfWidth(256)
        : Vector128.IsHardwareAccelerated ? OfWidth(128)
        : Scalar;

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
}
