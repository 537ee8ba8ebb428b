using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// The tangent space of one view at the mean of some trials. It whitens with the symmetric root of their correlation matrix,
/// so a coordinate stands for the same pair of channels in every recording, whatever the channels' gains.
/// </summary>
/// <param name="scales">One over each channel's standard deviation in the mean; zero for a flat channel.</param>
/// <param name="axes">The eigenvectors of the mean's correlation matrix, inside its range.</param>
/// <param name="variances">Their eigenvalues, with the ridge of <see cref="ChannelNoise"/>.</param>
/// <param name="centre">The trials' mean logarithm, packed.</param>
internal sealed class TangentSpace(double[] scales, Matrix axes, double[] variances, double[] centre)
{
    /// <summary>The share added to each channel's variance, so that whitening does not blow up the faintest directions.</summary>
    public const double ChannelNoise = 0.003;

    /// <summary>The shrinkage of a whitened covariance, which gives even a singular one a logarithm.</summary>
    public const double Shrinkage = 0.01;

    private Congruence? _whiten;

    public double[] Scales => scales;

    /// <summary>Each channel's variance in the mean.</summary>
    public double[] ChannelVariances => field ??= [.. scales.Select(scale => scale > 0 ? 1 / (scale * scale) : 0)];

    public Matrix Axes => axes;

    public double[] Variances => variances;

    public double[] Centre => centre;

    /// <summary>Channels × channels.</summary>
    public Matrix Map => field ??= axes.Transposed().Times(Whitener);

    /// <summary>Rank × channels: <see cref="Map"/> in the coordinates of the axes.</summary>
    public Matrix Whitener => field ??= ScaledAxes(-0.5, channel => scales[channel]);

    /// <summary>Rank × channels: what each whitened coordinate looks like on the scalp.</summary>
    public Matrix Mixer => ScaledAxes(0.5, channel => scales[channel] > 0 ? 1 / scales[channel] : 0);

    /// <summary>The tangent space at one view's mean, before its centre is known.</summary>
    public static TangentSpace At(IReadOnlyList<Matrix> trials, int view, double rankTolerance)
    {
        double[] mean = RobustMean(trials, view),
            scales = Whitening.InverseDeviations(mean);
        Packed.ScaleChannels(mean, scales);
        var eigen = SymmetricEigen.Of(mean);
        int rank = eigen.CountAbove(rankTolerance);
        double[] variances = [.. eigen.Values.Take(rank).Select(value => value + ChannelNoise)];
        return new TangentSpace(scales, eigen.Vectors.FirstRows(rank), variances, new double[mean.Length]);
    }

    /// <summary>The same tangent space with its centre moved by a tangent vector.</summary>
    public TangentSpace MovedBy(double[] offset) =>
        new(scales, axes, variances, [.. centre.Zip(offset, (own, more) => own + more)]);

    /// <summary>Replaces a packed covariance by its tangent vector, without allocating. False if it has none.</summary>
    public bool TryApply(Span<double> packed)
    {
        for (int i = 0; i < scales.Length; i++)
            packed[Packed.Diagonal(i)] *= 1 + ChannelNoise;
        (_whiten ??= new Congruence(Map)).Apply(packed, packed);
        CovarianceShrinker.Shrink(packed, Shrinkage);
        if (!Logarithm.TryApply(packed, Kernels<double>.Fastest))
            return false;
        TensorPrimitives.Subtract(packed, centre, packed);
        return true;
    }

    // Each trial counts inversely to its power, so that a loud one weighs no more than any other.
    private static double[] RobustMean(IReadOnlyList<Matrix> trials, int view)
    {
        double[] mean = new double[trials[0].Columns];
        (int At, double Median)[] levels =
        [
            .. Enumerable
                .Range(0, Packed.Size(mean.Length))
                .Select(Packed.Diagonal)
                .Select(at => (At: at, Median: trials.Select(trial => trial[view, at]).Median()))
                .Where(level => level.Median > 0),
        ];
        double total = 0;
        foreach (Matrix trial in trials)
        {
            double power = levels.Sum(level => trial[view, level.At] / level.Median),
                weight = power > 0 ? levels.Length / power : 1;
            Rows.AddScaled(mean, weight, trial[view]);
            total += weight;
        }
        TensorPrimitives.Divide(mean, total, mean);
        return mean;
    }

    private Matrix ScaledAxes(double power, Func<int, double> ofChannel)
    {
        double[] factors = [.. Enumerable.Range(0, scales.Length).Select(ofChannel)];
        var scaled = new Matrix(axes.Rows, axes.Columns);
        for (int k = 0; k < axes.Rows; k++)
        {
            TensorPrimitives.Multiply(axes[k], factors, scaled[k]);
            scaled.ScaleRow(k, Math.Pow(variances[k], power));
        }
        return scaled;
    }
}
