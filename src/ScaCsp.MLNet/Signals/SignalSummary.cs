using MathNet.Numerics.Statistics;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>The little that a model keeps of its training signal, in its first band, to hold new signal against.</summary>
internal sealed record SignalSummary
{
    // Three times or a third of the amplitude. Between days, the gain and good electrodes change by less.
    private static readonly double LeastLimit = Math.Log(9);

    /// <summary>Each channel's median variance; 0 for one that was flat.</summary>
    public required double[] Variances { get; init; }

    /// <summary>How far, as a logarithm of variance, each channel may rise above the others.</summary>
    public required double[] ChannelLimits { get; init; }

    /// <summary>How far all channels together may rise or fall.</summary>
    public required double GainLimit { get; init; }

    /// <summary>Where training lay by <see cref="WindowMeter.Roughness"/>, and where noise lies.</summary>
    public required NoiseScale Roughness { get; init; }

    /// <summary>The same by <see cref="WindowMeter.Coupling"/>.</summary>
    public required NoiseScale Coupling { get; init; }

    public required bool SumsToZero { get; init; }

    public required Fingerprint Fingerprint { get; init; }

    /// <summary>Those of each training trial.</summary>
    public required FingerprintMark[][] Marks { get; init; }

    /// <summary>
    /// Summarises some training windows, and white noise that went through the same filter. Null without a window.
    /// </summary>
    /// <param name="windows">One meter, which holds each usable window in turn.</param>
    /// <param name="noise">The same for noise; none for covariances.</param>
    /// <param name="fingerprint">What took the marks.</param>
    /// <param name="marks">Those of each training trial.</param>
    public static SignalSummary? Of(
        IEnumerable<WindowMeter> windows,
        IEnumerable<WindowMeter> noise,
        Fingerprint fingerprint,
        FingerprintMark[][] marks
    )
    {
        static double[] VariancesOf(WindowMeter meter) =>
            [.. Enumerable.Range(0, Packed.Size(meter.Covariance.Length)).Select(meter.VarianceOf)];
        var own = windows
            .Select(meter => (Variances: VariancesOf(meter), meter.Roughness, meter.Coupling, meter.SumsToZero))
            .ToArray();
        var white = noise.Select(meter => (meter.Roughness, meter.Coupling)).ToArray();
        if (own.Length == 0)
            return null;
        int[] channels = [.. Enumerable.Range(0, own[0].Variances.Length)];
        double[] variances = [.. channels.Select(channel => own.Select(window => window.Variances[channel]).Median())];
        double[][] levels = [.. own.Select(window => window.Variances.Zip(variances, LogRatio).ToArray())];
        double[] gains = [.. levels.Select(window => window.Where(double.IsFinite).DefaultIfEmpty().Median())];
        return new SignalSummary
        {
            Variances = variances,
            ChannelLimits = [.. channels.Select(channel => LimitOf(levels.Zip(gains, (window, gain) => window[channel] - gain)))],
            GainLimit = LimitOf(gains.Select(Math.Abs)),
            Roughness = NoiseScale.Of([.. own.Select(window => window.Roughness)], [.. white.Select(window => window.Roughness)]),
            Coupling = NoiseScale.Of([.. own.Select(window => window.Coupling)], [.. white.Select(window => window.Coupling)]),
            SumsToZero = 2 * own.Count(window => window.SumsToZero) > own.Length,
            Fingerprint = fingerprint,
            Marks = marks,
        };
    }

    /// <summary>NaN if either is flat.</summary>
    public static double LogRatio(double variance, double trained) =>
        variance > 0 && trained > 0 ? Math.Log(variance / trained) : double.NaN;

    // Three times the variance that nineteen in twenty training windows stay under, so that a blink of the usual size passes.
    private static double LimitOf(IEnumerable<double> levels) =>
        Math.Max(LeastLimit, levels.Where(double.IsFinite).DefaultIfEmpty().Quantile(0.95) + Math.Log(3));
}

/// <summary>
/// A measure's mean in training and for white noise. They are the same if the measure cannot tell the two apart.
/// </summary>
internal readonly record struct NoiseScale(double Trained, double Noise)
{
    public static NoiseScale Of(double[] trained, double[] noise)
    {
        double usual = trained.Median(),
            white = noise.Length > 0 ? noise.Average() : usual;
        // The training windows that are most like noise must still lie well away from it.
        bool tells = trained.Length >= 8 && trained.Select(value => (value - usual) / (white - usual)).Quantile(0.98) < 0.6;
        return new(usual, tells ? white : usual);
    }

    /// <summary>0 as in training and 1 as noise; NaN if the measure cannot tell.</summary>
    public double PlaceOf(double value) => Noise == Trained ? double.NaN : (value - Trained) / (Noise - Trained);
}
