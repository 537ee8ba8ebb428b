using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>
/// Reads from a model which of its channels carried a signal in training. It has learnt to do without the rest.
/// </summary>
internal static class TrainedChannels
{
    // A hundredth of the usual amplitude, which a converter's last bit does not reach.
    private const double DeadVariance = 1e-4;

    // Above what shrinkage lends to a dead channel.
    private const double QuietVariance = 0.05;

    public static bool[] Alive(IEnumerable<ITransformer> steps, int channels)
    {
        if (steps.Select(VariancesOf).FirstOrDefault(found => found is not null) is not { } variances)
            return [.. Enumerable.Repeat(true, channels)];
        // The upper quartile stands for a live channel whether most are dead or a few are noisy.
        double usual = variances.Order().ElementAt(3 * channels / 4);
        return [.. variances.Select(variance => variance > DeadVariance * usual)];
    }

    private static double[]? VariancesOf(object step) =>
        step switch
        {
            TrialTransformer { Summary: { } summary } => summary.Variances,
            AlignmentTransformer { Aligner.Start: not null } alignment => Unshrunk(alignment.Aligner.StartForUnscaled()),
            IReportsDistance own => Unshrunk(own.Whitener),
            SpatialFilterTransformer { Models: [{ TangentWhitener: { } whitener }] } => Unshrunk(whitener),
            SpatialFilterTransformer filters =>
            [
                .. Enumerable
                    .Range(0, filters.InputLayout.Channels)
                    .Select(channel => filters.Patterns.Sum(pattern => pattern[channel] * pattern[channel])),
            ],
            _ => null,
        };

    // Shrinkage gives a dead channel variance, but none that other channels explain. So a quiet one is judged by that part.
    private static double[] Unshrunk(Matrix whitener)
    {
        double[] variances = Aligner.VariancesBehind(whitener);
        Matrix columns = whitener.Transposed();
        double quiet = QuietVariance * variances.Order().ElementAt(3 * variances.Length / 4);
        return
        [
            .. variances.Select((variance, i) =>
                variance > 0 && variance < quiet ? Math.Abs(variance - 1 / Rows.Dot(columns[i], columns[i])) : variance
            ),
        ];
    }
}
