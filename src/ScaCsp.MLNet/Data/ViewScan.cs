using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>One pass over a data view that computes the covariances of <c>auto</c>'s views on all cores.</summary>
internal static class ViewScan
{
    /// <summary>Each row's covariances, or null if it is unusable. That is an error in a row that trains.</summary>
    public static List<Matrix?> Read(IDataView data, TrialColumn trials, Func<ViewReader> createReader, Func<int, bool> trains)
    {
        using DataViewRowCursor cursor = data.OpenCursor([trials.Column]);
        ValueGetter<VBuffer<float>> getTrial = cursor.GetGetter<VBuffer<float>>(trials.Column);
        var slots = new (TrialBuffer? Trial, int Row, Matrix? Covariances)[RowTeam.Slots];
        int bandSize = trials.Layout.Channels * trials.Layout.RowLength;
        bool TryRead(int slot)
        {
            Cancellation.ThrowIfRequested();
            if (!cursor.MoveNext())
                return false;
            slots[slot].Row = (int)cursor.Position;
            (slots[slot].Trial ??= new TrialBuffer(trials)).Fetch(getTrial, cursor.Position);
            return true;
        }
        Action<int> CreateCompute()
        {
            ViewReader reader = createReader();
            return slot =>
            {
                ReadOnlySpan<float> row = slots[slot].Trial!.Values;
                Matrix covariances = reader.CreateCovariances();
                bool usable = reader.TryRead(row, covariances);
                if (trains(slots[slot].Row))
                    CovarianceScan.RequireTrainable(trials, row[..bandSize], usable, slots[slot].Row);
                slots[slot].Covariances = usable ? covariances : null;
            };
        }

        var rows = new List<Matrix?>();
        new RowTeam(CreateCompute).Run(TryRead, slot => rows.Add(slots[slot].Covariances));
        foreach (var slot in slots)
            slot.Trial?.Release();
        return rows;
    }

    /// <summary>The usable rows of each recording. For batch alignment, each must have enough.</summary>
    public static Dictionary<Label, int[]> Recordings(IDataView data, LabelColumn? by, List<Matrix?> rows, AlignmentMode? mode)
    {
        List<Label?>? names = by?.ReadAll(data);
        var recordings = Enumerable
            .Range(0, rows.Count)
            .Where(row => rows[row] is not null)
            .GroupBy(row => names?[row] ?? default)
            .ToDictionary(group => group.Key, group => group.ToArray());
        foreach (var (name, own) in recordings.Where(_ => mode == AlignmentMode.Batch))
            Aligner.RequireBatch(own.Length, by?.NameOf(name));
        return recordings;
    }
}
