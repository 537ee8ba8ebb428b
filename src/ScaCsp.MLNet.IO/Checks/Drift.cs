using System.Numerics.Tensors;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>Reads the order of recording from the signal, where trials are known to be in order only within each class.</summary>
internal static class Drift
{
    private const int FewestOfAClass = 8;

    // Neighbours within a class must be this alike for there to be drift, and the other class must share this little of it.
    private const double LeastPersistence = 0.45,
        MostShared = 0.35;

    /// <summary>Whether each class drifts, but not along with the others, as it would if they had taken turns.</summary>
    public static bool PartsClasses(Trial[] trials, TrialLayout layout)
    {
        double[][][] classes =
        [
            .. trials
                .DistinctBy(trial => (trial.Group, trial.Label))
                .GroupBy(trial => trial.Label)
                .Select(own => Centred([.. own.Select(trial => Levels(trial, layout))])),
        ];
        if (classes.Any(own => own.Length < FewestOfAClass))
            return false;
        double power = classes.Average(own => own.Average(levels => Rows.Dot(levels, levels))),
            persistence = classes.Average(own => own.Zip(own.Skip(1)).Average(pair => Rows.Dot(pair.First, pair.Second)));
        double Shared(double[][] one, double[][] other) =>
            one.Index().Average(entry => Rows.Dot(entry.Item, other[entry.Index * other.Length / one.Length]));
        return persistence > LeastPersistence * power && classes.Zip(classes.Skip(1), Shared).Min() < MostShared * persistence;
    }

    // Each channel's log power of steps, which offsets and slow waves do not sway. A flat channel has 0.
    private static double[] Levels(Trial trial, TrialLayout layout)
    {
        double PowerOf(int channel)
        {
            if (layout.IsCovariance)
                return trial.Data[channel * (layout.Channels + 1)];
            ReadOnlySpan<float> row = trial.Window(layout, channel).Span;
            return Math.Pow(TensorPrimitives.Distance(row[1..], row[..^1]), 2);
        }
        return
        [
            .. Enumerable
                .Range(0, layout.Channels)
                .Select(PowerOf)
                .Select(power => double.IsNormal(power) && power > 0 ? Math.Log(power) : 0),
        ];
    }

    private static double[][] Centred(double[][] levels)
    {
        double[] mean = Matrix.FromRows(levels[0].Length, levels).MeanRow();
        Array.ForEach(levels, own => Rows.AddScaled(own, -1, mean));
        return levels;
    }
}
