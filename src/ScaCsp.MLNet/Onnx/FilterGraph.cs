using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Onnx;

/// <summary>
/// <see cref="TrialFilter"/> as a graph. A recursion becomes a convolution with its impulse response, so the file grows with
/// the time that the filter rings, and not with the square of the trial's length.
/// </summary>
internal static class FilterGraph
{
    // Runtimes turn a convolution into a matrix product with a row per kernel. One row is slow, so each kernel is the
    // response delayed by one more sample, and together they step this far.
    private const int Stride = 16;

    // The share of the response's absolute sum that may be cut from its tail: below single precision.
    private const double Negligible = 1e-8;

    /// <summary>From trials × channels × samples to trials × bands · channels × window.</summary>
    public static Tensor Apply(Tensor trials, TrialLayout layout, IReadOnlyList<Section[]> bands, bool zeroPhase)
    {
        int padding = zeroPhase ? Butterworth.Padding(bands[0].Length) : 0,
            length = zeroPhase ? layout.Samples + 2 * padding : layout.Samples - layout.MarginAfter,
            first = padding + layout.MarginBefore;
        Tensor rows = trials.Reshape(1, layout.Samples).FromFirstSample();
        rows = zeroPhase ? Extended(rows, layout.Samples, padding).FromFirstSample() : rows.Take(2, Enumerable.Range(0, length));
        // A NaN early in the margin must outlast the response, as it does in a recursion.
        rows = rows.MissingUnlessFinite(rows.Sum(2));

        Tensor Band(Section[] sections)
        {
            Func<Tensor, int, Tensor> filter = Convolution(rows, ImpulseResponse(sections, length));
            IEnumerable<int> window = Enumerable.Range(first, layout.WindowSamples);
            Tensor filtered = filter(rows, length);
            if (zeroPhase)
            {
                Tensor reversed = filtered.Take(2, Enumerable.Range(first, length - first).Reverse());
                filtered = filter(reversed.FromFirstSample(), length - first);
                window = window.Select(sample => length - 1 - sample);
            }
            return filtered.Take(2, window).Reshape(layout.Channels, layout.WindowSamples);
        }
        return Tensor.Concat(1, [.. bands.Select(Band)]);
    }

    /// <summary>Removes any offset before a sum could round the signal away, and leaves a flat channel at zero.</summary>
    public static Tensor FromFirstSample(this Tensor rows) => rows - rows.Take(2, [0]);

    // Odd reflection: twice the nearest end less the mirror image, which inside the trial is the sample itself.
    private static Tensor Extended(Tensor rows, int samples, int padding)
    {
        int[] times = [.. Enumerable.Range(-padding, samples + 2 * padding)];
        int Nearest(int time) => Math.Clamp(time, 0, samples - 1);
        return rows.Take(2, times.Select(Nearest)) * 2 - rows.Take(2, times.Select(time => 2 * Nearest(time) - time));
    }

    private static double[] ImpulseResponse(Section[] sections, int longest)
    {
        var filter = new CausalFilter(sections, channels: 1);
        double[] frame = new double[CausalFilter.FrameLength(1)],
            response = new double[longest];
        filter.Step(frame); // The filter measures from its first frame.
        for (int t = 0; t < longest; t++)
        {
            frame[0] = t == 0 ? 1 : 0;
            filter.Step(frame);
            response[t] = frame[0];
        }
        int length = longest;
        for (double spare = Negligible * response.Sum(Math.Abs); length > 1 && Math.Abs(response[length - 1]) < spare;)
            spare -= Math.Abs(response[--length]);
        return response[..length];
    }

    // Filters rows of a given length from rest. The result is rounded up to whole strides.
    private static Func<Tensor, int, Tensor> Convolution(Tensor graph, double[] response)
    {
        int taps = response.Length + Stride - 1;
        Tensor kernels = graph.Constant(
            Enumerable.Range(0, Stride * taps)
                .Select(index => response.ElementAtOrDefault(index / taps + response.Length - 1 - index % taps)),
            [Stride, 1, taps]
        );
        return (rows, length) =>
        {
            int rounded = (length + Stride - 1) / Stride * Stride;
            return rows.Correlate(kernels, taps, Stride, response.Length - 1, rounded - length).Transposed().Reshape(1, rounded);
        };
    }
}
