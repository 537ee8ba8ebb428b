using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>One pass over a data view that computes covariances on all cores and hands them over in row order.</summary>
internal static class CovarianceScan
{
    /// <summary>Takes a row's label and its packed covariances, one band after another.</summary>
    public delegate void Sink(Label? label, ReadOnlySpan<double> covariances);

    /// <summary>
    /// For training, rows with a missing label are skipped and an unusable trial is an error; otherwise unusable trials
    /// are skipped. Returns the number of rows.
    /// </summary>
    public static long Run(IDataView data, TrialColumn trials, LabelColumn? labels, bool training, Sink sink)
    {
        using DataViewRowCursor cursor = data.OpenCursor(labels is null ? [trials.Column] : [trials.Column, labels.Column]);
        ValueGetter<VBuffer<float>> getTrial = cursor.GetGetter<VBuffer<float>>(trials.Column);
        Func<Label?>? readLabel = labels?.ReaderOn(cursor);
        var slots = new Row?[RowTeam.Slots];
        long rows = 0;
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        bool TryRead(int slot)
        {
            while (cursor.MoveNext())
            {
                Cancellation.ThrowIfRequested();
                rows++;
                Label? label = readLabel?.Invoke();
                if (label is null && labels is not null && training)
                    continue;
                Row row = slots[slot] ??= new Row(trials);
                (row.Label, row.TrainingPosition) = (label, training ? cursor.Position : null);
                row.Trial.Fetch(getTrial, cursor.Position);
                return true;
            }
            return false;
        }
        Action<int> CreateCompute()
        {
            var reader = new CovarianceReader(trials.Layout);
            return slot =>
            {
                Row row = slots[slot]!;
                row.IsUsable = Compute(reader, trials, row.Trial.Values, row.Covariances, row.TrainingPosition);
            };
        }

        new RowTeam(CreateCompute).Run(TryRead, slot =>
        {
            if (slots[slot] is { IsUsable: true } row)
                sink(row.Label, row.Covariances);
        });
        foreach (Row? row in slots)
            row?.Trial.Release();
        return rows;
    }

    /// <summary>Throws if one band of a row cannot be trained on, and says why.</summary>
    public static void RequireTrainable(TrialColumn trials, ReadOnlySpan<float> band, bool usable, long position)
    {
        if ((usable ? KindProblem(trials, band) : SignalProblem(trials.Layout, band)) is { } problem)
            throw new InvalidOperationException($"Row {position} of column '{trials.Column.Name}' {problem}");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Compute(
        CovarianceReader reader,
        TrialColumn trials,
        ReadOnlySpan<float> row,
        Span<double> covariances,
        long? trainingRow
    )
    {
        TrialLayout layout = trials.Layout;
        int size = layout.Channels * layout.RowLength,
            length = Packed.Length(layout.Channels);
        for (; !row.IsEmpty; row = row[size..], covariances = covariances[length..])
        {
            reader.Read(row[..size], covariances[..length]);
            bool usable = CovarianceReader.IsUsable(covariances[..length]);
            if (trainingRow is { } position)
                RequireTrainable(trials, row[..size], usable, position);
            if (!usable)
                return false;
        }
        return true;
    }

    private static string SignalProblem(TrialLayout layout, ReadOnlySpan<float> row)
    {
        // A bad channel spoils a whole row and column of a covariance, but only its own diagonal entry.
        int bad = -1;
        for (int channel = layout.Channels - 1; layout.IsCovariance && channel >= 0; channel--)
            bad = float.IsFinite(row[channel * layout.Channels + channel]) ? bad : channel;
        for (int i = 0; bad < 0 && i < row.Length; i++)
            bad = float.IsFinite(row[i]) ? bad : i / layout.RowLength;
        return bad >= 0
            ? $"has NaN or infinity in {layout.ChannelLabel(bad)}. Repair the trial or leave it out of training."
            : "is flat in every channel. Leave it out of training.";
    }

    private static string? KindProblem(TrialColumn trials, ReadOnlySpan<float> row)
    {
        TrialLayout layout = trials.Layout;
        if (layout.IsCovariance)
            return LooksLikeCovariance(row, layout.Channels)
                ? null
                : "is not a covariance: it is asymmetric or has a negative variance.";
        return trials.KindIsAssumed && layout.Channels == layout.Samples && LooksLikeCovariance(row, layout.Channels)
            ? "is symmetric, like a covariance. "
                + "Set InputIsCovariance in the options to true if it is one, or to false if it is a trial."
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool LooksLikeCovariance(ReadOnlySpan<float> matrix, int size)
    {
        float tolerance = 1e-4f * Math.Abs(TensorPrimitives.MaxMagnitude(matrix));
        for (int i = 0; i < size; i++)
        {
            if (matrix[i * size + i] < -tolerance)
                return false;
            for (int j = 0; j < i; j++)
            {
                if (Math.Abs(matrix[i * size + j] - matrix[j * size + i]) > tolerance)
                    return false;
            }
        }
        return true;
    }

    /// <summary>A row on its way to the sink. These are reused, so that memory does not grow with the rows.</summary>
    private sealed class Row(TrialColumn trials)
    {
        public TrialBuffer Trial { get; } = new(trials);

        public double[] Covariances { get; } =
            new double[Math.Max(1, trials.Layout.Bands.Count) * Packed.Length(trials.Layout.Channels)];

        public Label? Label { get; set; }

        public long? TrainingPosition { get; set; }

        public bool IsUsable { get; set; }
    }
}
