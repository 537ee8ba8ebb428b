using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Moves samples between rows, one for each channel, and frames, one for each instant.</summary>
internal static unsafe class Frames
{
    /// <summary>Fills frames of <paramref name="width"/> places from the start of each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FromRows(ReadOnlySpan<float> rows, int rowLength, Span<double> frames, int width)
    {
        int channels = rows.Length / rowLength,
            samples = frames.Length / width;
        var (blockChannels, blockSamples) = InBlocks(channels, samples);
        fixed (float* source = rows)
        fixed (double* target = frames)
        {
            for (nint t = 0; t < blockSamples; t += 4)
            {
                for (nint channel = 0; channel < blockChannels; channel += 4)
                {
                    float* from = source + channel * rowLength + t;
                    double* to = target + t * width + channel;
                    var (a, b) = (Vector128.Load(from), Vector128.Load(from + rowLength));
                    var (c, d) = (Vector128.Load(from + 2 * rowLength), Vector128.Load(from + 3 * rowLength));
                    Transpose(ref a, ref b, ref c, ref d);
                    Avx.ConvertToVector256Double(a).Store(to);
                    Avx.ConvertToVector256Double(b).Store(to + width);
                    Avx.ConvertToVector256Double(c).Store(to + 2 * width);
                    Avx.ConvertToVector256Double(d).Store(to + 3 * width);
                }
            }
            for (nint channel = 0; channel < channels; channel++)
            {
                for (nint t = channel < blockChannels ? blockSamples : 0; t < samples; t++)
                    target[t * width + channel] = source[channel * rowLength + t];
            }
        }
    }

    /// <summary>Fills rows that are as long as there are frames.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToRows(ReadOnlySpan<double> frames, int width, Span<float> rows)
    {
        int samples = frames.Length / width,
            channels = rows.Length / samples;
        var (blockChannels, blockSamples) = InBlocks(channels, samples);
        fixed (double* source = frames)
        fixed (float* target = rows)
        {
            for (nint t = 0; t < blockSamples; t += 4)
            {
                for (nint channel = 0; channel < blockChannels; channel += 4)
                {
                    double* from = source + t * width + channel;
                    float* to = target + channel * samples + t;
                    var (a, b, c, d) = (Narrow(from), Narrow(from + width), Narrow(from + 2 * width), Narrow(from + 3 * width));
                    Transpose(ref a, ref b, ref c, ref d);
                    a.Store(to);
                    b.Store(to + samples);
                    c.Store(to + 2 * samples);
                    d.Store(to + 3 * samples);
                }
            }
            for (nint channel = 0; channel < channels; channel++)
            {
                for (nint t = channel < blockChannels ? blockSamples : 0; t < samples; t++)
                    target[channel * samples + t] = (float)source[t * width + channel];
            }
        }
    }

    // The part that moves in blocks of 4 × 4, for which .NET has no portable shuffle.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Channels, int Samples) InBlocks(int channels, int samples) =>
        Avx.IsSupported ? (channels & ~3, samples & ~3) : (0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Narrow(double* source) => Avx.ConvertToVector128Single(Vector256.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transpose(ref Vector128<float> a, ref Vector128<float> b, ref Vector128<float> c, ref Vector128<float> d)
    {
        var (lowAB, highAB) = (Sse.UnpackLow(a, b), Sse.UnpackHigh(a, b));
        var (lowCD, highCD) = (Sse.UnpackLow(c, d), Sse.UnpackHigh(c, d));
        (a, b) = (Sse.MoveLowToHigh(lowAB, lowCD), Sse.MoveHighToLow(lowCD, lowAB));
        (c, d) = (Sse.MoveLowToHigh(highAB, highCD), Sse.MoveHighToLow(highCD, highAB));
    }
}
