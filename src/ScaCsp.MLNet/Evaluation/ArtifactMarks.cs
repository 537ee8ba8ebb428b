using System.Numerics.Tensors;
using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>The paper's marks for bad channels and artifact trials. Marking uses no labels, and drops nothing.</summary>
public sealed class ArtifactMarks
{
    private const double LargestZScore = 4,
        SmallestDeviation = 1,
        LargestAmplitude = 125;

    // Among fewer channels no z-score can pass 4. There, a channel is bad at ten times the median one's amplitude.
    private const int FewestForZScores = 18,
        LargestVarianceRatio = 100;

    private readonly string _column;
    private readonly int _channels;

    private ArtifactMarks(string column, int channels, int trials, int[] badChannels, int[] artifactTrials) =>
        (_column, _channels, Trials, BadChannels, ArtifactTrials) = (
            column,
            channels,
            trials,
            ValueList.Of(badChannels),
            ValueList.Of(artifactTrials)
        );

    /// <summary>The trials that were looked at.</summary>
    public int Trials { get; }

    /// <summary>
    /// Channels, from 0, whose variance has a z-score above 4 across channels, or whose standard deviation is under 1 µV.
    /// Among fewer than 18, also those with ten times the standard deviation of the median channel.
    /// </summary>
    public IReadOnlyList<int> BadChannels { get; }

    /// <summary>
    /// Rows, from 0, in which a good channel passes ±125 µV, is not finite, or has a variance with a z-score above 4 across
    /// trials.
    /// </summary>
    public IReadOnlyList<int> ArtifactTrials { get; }

    /// <summary>Marks band-passed trials.</summary>
    /// <param name="data">Trials in microvolts, after the band-pass.</param>
    /// <param name="columnName">The trial column.</param>
    public static ArtifactMarks Find(IDataView data, string columnName = "Trial")
    {
        ArgumentNullException.ThrowIfNull(data);
        TrialColumn trials = TrialColumn.ForTraining(data.Schema, columnName).RequireWindows();
        if (trials.Layout.IsCovariance)
            throw SchemaChecks.Mismatch($"Column '{columnName}' holds covariances, but artifact marks need the trials' samples.");
        List<(double Variance, double Peak)[]> rows = Measure(data, trials);
        if (rows.Count == 0)
            throw new InvalidOperationException("The data has no rows to mark.");

        int[] channels = [.. Enumerable.Range(0, trials.Layout.Channels)];
        double[][] variances = [.. channels.Select(channel => rows.Select(row => row[channel].Variance).ToArray())];
        double[] overall = [.. variances.Select(values => values.Where(double.IsFinite).DefaultIfEmpty().Average())];
        double[] live = [.. overall.Where(variance => variance >= SmallestDeviation * SmallestDeviation).Order()];
        double channelLimit =
            overall.Length < FewestForZScores && live.Length > 0
                ? LargestVarianceRatio * live[(live.Length - 1) / 2]
                : OutlierLimit(overall);
        int[] bad =
        [
            .. channels.Where(channel =>
                overall[channel] > channelLimit || overall[channel] < SmallestDeviation * SmallestDeviation
            ),
        ];

        double[] limits = [.. variances.Select(OutlierLimit)];
        int[] good = [.. channels.Except(bad)];
        int[] artifacts =
        [
            .. Enumerable
                .Range(0, rows.Count)
                .Where(row =>
                    good.Any(channel =>
                        !(rows[row][channel].Peak <= LargestAmplitude) || variances[channel][row] > limits[channel]
                    )
                ),
        ];
        return new ArtifactMarks(columnName, channels.Length, rows.Count, bad, artifacts);
    }

    /// <summary>
    /// The data without the marked trials and channels. A model trained on it finds its channels in full data by name.
    /// </summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="data">The rows that were marked, before or after the band-pass.</param>
    public IDataView Drop(MLContext ml, IDataView data)
    {
        ArgumentNullException.ThrowIfNull(ml);
        ArgumentNullException.ThrowIfNull(data);
        var trials = TrialColumn.ForTraining(data.Schema, _column);
        if (trials.Layout.Channels != _channels || (data.GetRowCount() ?? Trials) != Trials)
            throw new ArgumentException($"The marks are for {Trials} trials of {_channels} channels, which this data is not.");
        int[] kept = [.. Enumerable.Range(0, _channels).Except(BadChannels)];
        if (kept.Length == 0)
            throw new InvalidOperationException("Every channel is marked bad. The marks need microvolts: is the data in volts?");

        IReadOnlyList<string> names = trials.Layout.ChannelNames;
        TrialLayout layout = trials.Layout with
        {
            Channels = kept.Length,
            ChannelNames = names.Count > 0 ? [.. kept.Select(i => names[i])] : [],
        };
        var column = new DataViewSchema.DetachedColumn(_column, layout.ColumnType, LayoutAnnotations.Of(layout));
        var picked = ColumnMapper.OfTrials(
            data.Schema,
            column,
            trials with
            {
                Layout = layout,
                Picks = kept,
            },
            () => (trial, output) => trial.CopyTo(output)
        );
        return RowKeys.Where(
            ml,
            new MappedView(data, picked),
            Enumerable.Range(0, Trials).Select(row => !ArtifactTrials.Contains(row))
        );
    }

    /// <summary>How many trials and channels are marked.</summary>
    public override string ToString() =>
        Invariant($"Marked: {ArtifactTrials.Count} of {Trials} trials and {BadChannels.Count} of {_channels} channels");

    private static List<(double Variance, double Peak)[]> Measure(IDataView data, TrialColumn trials)
    {
        using DataViewRowCursor cursor = data.OpenCursor([trials.Column]);
        ValueGetter<VBuffer<float>> getter = cursor.GetGetter<VBuffer<float>>(trials.Column);
        var buffer = new TrialBuffer(trials);
        var rows = new List<(double, double)[]>();
        int samples = trials.Layout.Samples;
        var oneChannel = new SampleCovariance(1, samples, Kernels<double>.Fastest);
        double[] variance = [0];
        while (cursor.MoveNext())
        {
            buffer.Fetch(getter, cursor.Position);
            ReadOnlySpan<float> trial = buffer.Values;
            var row = new (double, double)[trials.Layout.Channels];
            for (int channel = 0; channel < row.Length; channel++, trial = trial[samples..])
            {
                oneChannel.Compute(trial[..samples], variance);
                row[channel] = (variance[0], Math.Abs(TensorPrimitives.MaxMagnitude(trial[..samples])));
            }
            rows.Add(row);
        }
        return rows;
    }

    private static double OutlierLimit(double[] values)
    {
        double[] finite = [.. values.Where(double.IsFinite)];
        if (finite.Length < 2)
            return double.PositiveInfinity;
        double mean = finite.Average();
        return mean + LargestZScore * Math.Sqrt(finite.Sum(value => (value - mean) * (value - mean)) / (finite.Length - 1));
    }
}
