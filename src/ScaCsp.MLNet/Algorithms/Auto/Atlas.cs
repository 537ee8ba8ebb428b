using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// A chart for each view. A trial is a matrix with a row for each view: first covariances, then tangent vectors.
/// Threads may share it.
/// </summary>
internal sealed record Atlas(Chart[] Charts)
{
    /// <summary>The charts at the means of some usable rows, without centres.</summary>
    public static Atlas At(IReadOnlyList<Matrix?> all, int[] rows, TrialLayout layout)
    {
        Matrix[] covariances = [.. rows.Select(row => all[row]!)];
        double tolerance = layout.IsCovariance
            ? Whitening.ToleranceForCovariances(layout.Channels)
            : Whitening.ToleranceForSamples;
        var charts = new Chart[covariances[0].Rows];
        Workers.For(charts.Length, () => view => charts[view] = Chart.At(covariances, view, tolerance));
        return new Atlas(charts);
    }

    /// <summary>The charts at the means of some usable rows, and their tangent vectors in them, whose mean is zero.</summary>
    public static (Atlas Atlas, Matrix[] Tangents) Around(IReadOnlyList<Matrix?> all, int[] rows, TrialLayout layout)
    {
        Atlas atlas = At(all, rows, layout);
        var tangents = new Matrix[rows.Length];
        Workers.For(tangents.Length, () => trial =>
        {
            if (!atlas.TryApply(tangents[trial] = all[rows[trial]]!.Clone()))
                throw new InvalidOperationException($"Row {rows[trial]} has a negative eigenvalue, so it is no covariance.");
        });
        Matrix centres = Recentre(tangents);
        return (new Atlas([.. atlas.Charts.Select((chart, view) => chart.MovedBy(centres[view].ToArray()))]), tangents);
    }

    /// <summary>Takes the trials' mean from each of them, and returns it.</summary>
    public static Matrix Recentre(IReadOnlyList<Matrix> tangents)
    {
        var mean = new Matrix(tangents[0].Rows, tangents[0].Columns);
        foreach (Matrix trial in tangents)
            Rows.AddScaled(mean.Values, 1.0 / tangents.Count, trial.Values);
        foreach (Matrix trial in tangents)
            TensorPrimitives.Subtract(trial.Values, mean.Values, trial.Values);
        return mean;
    }

    /// <summary>Replaces covariances by tangent vectors, without allocating. False if one has none.</summary>
    public bool TryApply(Matrix trial)
    {
        for (int view = 0; view < Charts.Length; view++)
        {
            if (!Charts[view].TryApply(trial[view]))
                return false;
        }
        return true;
    }
}
